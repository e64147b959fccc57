//! The fixed names of findings and hints. `results.json` holds them as text, so a name never changes.

/// Declares an enum whose variants each have a fixed name.
macro_rules! codes {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $name {
            $($variant,)*
        }

        impl $name {
            pub(crate) fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }
    };
}

codes! {
    /// What a [`Finding`](super::Finding) is about. A `uses` check makes its own code, `F_without_G`.
    FindingCode {
        CarriedForward = "carried_forward",
        CompileError = "compile_error",
        Draft = "draft",
        ExceptionShape = "exception_shape",
        FaultLocated = "fault_located",
        FileName = "file_name",
        ForbiddenLibrary = "forbidden_library",
        Late = "late",
        LimbOrder = "limb_order",
        MarkedLate = "marked_late",
        MarkerAdjustment = "marker_adjustment",
        MarkerOverride = "marker_override",
        MarkerPoints = "marker_points",
        MarkerRemark = "marker_remark",
        MethodNotChecked = "method_not_checked",
        MethodUndecided = "method_undecided",
        MissingFunction = "missing_function",
        NoComments = "no_comments",
        NoSource = "no_source",
        NotKaratsuba = "not_karatsuba",
        Notice = "notice",
        RuleBroken = "rule_broken",
        RuleUndecided = "rule_undecided",
        SameId = "same_id",
        SeveralFiles = "several_files",
        TopLevelCode = "top_level_code",
        Unmarked = "unmarked",
        UnreadFiles = "unread_files",
        UntouchedStarter = "untouched_starter",
        WrongBase = "wrong_base",
        WrongShape = "wrong_shape",
        WrongType = "wrong_type",
    }
}

codes! {
    /// The likely cause that a [`Hint`](super::Hint) names.
    HintCode {
        Author = "author",
        ChangesArgument = "changes_argument",
        ConstantAnswer = "constant_answer",
        DuplicatesDropped = "duplicates_dropped",
        DuplicatesKept = "duplicates_kept",
        EndlessLoop = "endless_loop",
        ExceptionSwallowed = "exception_swallowed",
        ExitStatus = "exit_status",
        ExtraItem = "extra_item",
        FirstMissing = "first_missing",
        InputNotChecked = "input_not_checked",
        Inverted = "inverted",
        KeepsState = "keeps_state",
        LastMissing = "last_missing",
        LeadingZero = "leading_zero",
        LetterCase = "letter_case",
        LimbOutOfRange = "limb_out_of_range",
        LostCarry = "lost_carry",
        MixedBases = "mixed_bases",
        NeverDone = "never_done",
        NoEnd = "no_end",
        NotPadded = "not_padded",
        OffByOne = "off_by_one",
        OneOrder = "one_order",
        OnlyWith = "only_with",
        Overflow = "overflow",
        PrintsInstead = "prints_instead",
        Prompt = "prompt",
        Raised = "raised",
        RefusedByChecker = "refused_by_checker",
        ReturnsInput = "returns_input",
        ReturnsNothing = "returns_nothing",
        Reversed = "reversed",
        ReversedOrder = "reversed_order",
        Spacing = "spacing",
        StaleOutput = "stale_output",
        TopLimbPadded = "top_limb_padded",
        UnequalLengths = "unequal_lengths",
        UnsetMemory = "unset_memory",
        WrongException = "wrong_exception",
        WrongOrder = "wrong_order",
        WrongShift = "wrong_shift",
        WrongSign = "wrong_sign",
        XOutput = "x_output",
        ZOutput = "z_output",
        ZeroAsEmpty = "zero_as_empty",
    }
}

impl HintCode {
    /// The hints that suit any assignment. A sample need not list them.
    pub(crate) const GENERAL: &[Self] = &[
        Self::Author,
        Self::ChangesArgument,
        Self::ConstantAnswer,
        Self::DuplicatesDropped,
        Self::DuplicatesKept,
        Self::ExtraItem,
        Self::FirstMissing,
        Self::Inverted,
        Self::LastMissing,
        Self::NoEnd,
        Self::OffByOne,
        Self::OnlyWith,
        Self::PrintsInstead,
        Self::Raised,
        Self::ReturnsInput,
        Self::ReturnsNothing,
        Self::Reversed,
        Self::WrongOrder,
        Self::WrongSign,
    ];
}

impl FindingCode {
    /// The findings for which an assignment can set a deduction.
    pub(crate) const DEDUCTIBLE: &[Self] = &[
        Self::CompileError,
        Self::ExceptionShape,
        Self::FileName,
        Self::ForbiddenLibrary,
        Self::LimbOrder,
        Self::MarkedLate,
        Self::MethodNotChecked,
        Self::MethodUndecided,
        Self::MissingFunction,
        Self::NoComments,
        Self::NoSource,
        Self::NotKaratsuba,
        Self::SameId,
        Self::SeveralFiles,
        Self::TopLevelCode,
        Self::UnreadFiles,
        Self::WrongBase,
        Self::WrongShape,
        Self::WrongType,
    ];

    /// The findings that report what the marker decided.
    pub(crate) const FROM_MARKER: &[Self] =
        &[Self::MarkerPoints, Self::MarkerAdjustment, Self::MarkerOverride, Self::MarkerRemark];
}
