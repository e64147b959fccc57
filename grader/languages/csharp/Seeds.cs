namespace Grader__
{
    /// Gives each new generator a seed, so that marks do not depend on chance.
    public static class Seeds
    {
        static int last;

        public static int Next() { return ++last; }
    }
}
