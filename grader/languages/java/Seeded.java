package grader__;

import java.util.List;
import java.util.Random;

/** Takes the place of the library's own sources of chance, so that marks do not depend on them. */
public final class Seeded {
    public static final Random RANDOM = new Random(1);

    public static void shuffle(List<?> items) { shuffle(items, RANDOM); }

    public static void shuffle(List<?> items, Random random) { java.util.Collections.shuffle(items, random); }
}
