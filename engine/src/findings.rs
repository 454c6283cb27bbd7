//! What checks found.

/// What checks found. A spec numbers its properties from 0 to 62, its marks from 0 to 63, and its
/// gauges from 0 to 3. Only marks and gauges are serialised.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub struct Findings {
    #[serde(skip)]
    pub(crate) violated: u64,
    #[serde(skip)]
    judged: u64,
    #[serde(skip)]
    skipped: u64,
    pub(crate) marks: u64,
    #[serde(skip)]
    pub(crate) inspect: bool,
    #[serde(skip)]
    pub(crate) counted: bool,
    gauges: [u64; 4],
    #[serde(skip)]
    explanations: Option<Vec<(usize, String)>>,
}

impl Findings {
    /// The property that a handler violates by panicking. The step then changes nothing.
    pub const NO_PANIC: usize = 63;

    /// Findings that also keep, in words, why each property failed.
    pub fn explained() -> Self {
        Self { explanations: Some(Vec::new()), ..Self::default() }
    }

    /// Reports that a property fails.
    pub fn violate(&mut self, property: usize, why: impl FnOnce() -> String) {
        let first = !self.is_violated(property);
        self.violated |= 1 << property;
        if let (true, Some(explanations)) = (first, &mut self.explanations) {
            explanations.push((property, why()));
        }
    }

    /// Reports that the check of a property met something that could have failed it.
    pub fn judge(&mut self, property: usize) {
        self.judged |= 1 << property;
    }

    /// The same for each property in a set of bits.
    #[doc(hidden)]
    pub fn judge_all(&mut self, properties: u64) {
        self.judged |= properties;
    }

    /// Reports that the check of a property was due, and was left out because of a limit of its own.
    pub fn skip(&mut self, property: usize) {
        self.skipped |= 1 << property;
    }

    /// Reports that something worth exercising happened.
    pub fn mark(&mut self, mark: usize) {
        self.marks |= 1 << mark;
    }

    /// Reports a measurement, of which the highest is kept.
    pub fn measure(&mut self, gauge: usize, amount: u64) {
        self.gauges[gauge] = self.gauges[gauge].max(amount);
    }

    /// Counts this step, once however often it is called. See [`crate::Outcome::most_counted`].
    pub fn count(&mut self) {
        self.counted = true;
    }

    /// Asks for [`crate::Spec::check_state`] after this step. A step that can break an invariant of the
    /// whole system must ask.
    pub fn inspect(&mut self) {
        self.inspect = true;
    }

    /// Whether the property failed.
    pub fn is_violated(&self, property: usize) -> bool {
        self.violated >> property & 1 == 1
    }

    /// One bit for each property that failed, and whether [`Self::inspect`] was called.
    #[doc(hidden)]
    pub fn alarms(&self) -> (u64, bool) {
        (self.violated, self.inspect)
    }

    /// Whether the property could have failed, or did. If not, its holding shows nothing.
    pub fn is_judged(&self, property: usize) -> bool {
        (self.judged | self.violated) >> property & 1 == 1
    }

    /// Whether a check of the property was left out.
    pub fn is_skipped(&self, property: usize) -> bool {
        self.skipped >> property & 1 == 1
    }

    /// Whether the mark was reached.
    pub fn is_marked(&self, mark: usize) -> bool {
        self.marks >> mark & 1 == 1
    }

    /// The highest measurement.
    pub fn peak(&self, gauge: usize) -> u64 {
        self.gauges[gauge]
    }

    /// Each failed property and why, for findings made by [`Self::explained`].
    pub fn explanations(&self) -> &[(usize, String)] {
        self.explanations.as_deref().unwrap_or_default()
    }

    /// As [`Self::absorb`], and takes over what the other's step asks for.
    pub(crate) fn absorb_step(&mut self, other: &Findings) {
        self.absorb(other);
        self.inspect |= other.inspect;
        self.counted |= other.counted;
    }

    /// Adds all that `other` found.
    pub fn absorb(&mut self, other: &Findings) {
        self.violated |= other.violated;
        self.judged |= other.judged;
        self.skipped |= other.skipped;
        self.marks |= other.marks;
        for (gauge, &amount) in other.gauges.iter().enumerate() {
            self.measure(gauge, amount);
        }
    }
}

/// The positions of the set bits.
#[inline]
pub fn bits(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        bit
    })
}
