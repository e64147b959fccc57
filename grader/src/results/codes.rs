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
        CompileError = "compile_error",
        ExceptionShape = "exception_shape",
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
        SameId = "same_id",
        SeveralFiles = "several_files",
        TopLevelCode = "top_level_code",
        Unmarked = "unmarked",
        UnreadFiles = "unread_files",
        WrongBase = "wrong_base",
        WrongType = "wrong_type",
    }
}

codes! {
    /// The likely cause that a [`Hint`](super::Hint) names.
    HintCode {
        EndlessLoop = "endless_loop",
        ExceptionSwallowed = "exception_swallowed",
        InputNotChecked = "input_not_checked",
        LeadingZero = "leading_zero",
        LimbOutOfRange = "limb_out_of_range",
        LostCarry = "lost_carry",
        MixedBases = "mixed_bases",
        NeverDone = "never_done",
        NotPadded = "not_padded",
        OneOrder = "one_order",
        Overflow = "overflow",
        ReversedOrder = "reversed_order",
        StaleOutput = "stale_output",
        TopLimbPadded = "top_limb_padded",
        UnequalLengths = "unequal_lengths",
        WrongException = "wrong_exception",
        WrongShift = "wrong_shift",
        XOutput = "x_output",
        ZOutput = "z_output",
        ZeroAsEmpty = "zero_as_empty",
    }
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
        Self::WrongType,
    ];

    /// The findings that report what the marker decided.
    pub(crate) const FROM_MARKER: &[Self] =
        &[Self::MarkerPoints, Self::MarkerAdjustment, Self::MarkerOverride, Self::MarkerRemark];
}
