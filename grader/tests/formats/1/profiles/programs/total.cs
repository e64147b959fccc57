class Sums {
    static int total(int[] numbers) {
        int sum = 0;
        foreach (int number in numbers) sum += number;
        return sum;
    }
}
