//! The choice of a back end, at run time.

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
use super::neon;
use super::operations::Routine;
#[cfg(target_arch = "x86_64")]
use super::x86;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Backend {
    /// Every x86-64 has SSE2, so there only the tests need this one.
    #[cfg(any(test, not(target_arch = "x86_64")))]
    Portable,
    #[cfg(target_arch = "x86_64")]
    Sse2,
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    Neon(neon::Neon),
}

impl Backend {
    /// The back ends that this processor can run, fastest first.
    #[inline]
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        let all = [
            #[cfg(target_arch = "x86_64")]
            x86::Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            Some(Self::Sse2),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            neon::Neon::detect().map(Self::Neon),
            #[cfg(any(test, not(target_arch = "x86_64")))]
            Some(Self::Portable),
        ];
        all.into_iter().flatten()
    }

    #[inline]
    pub(crate) fn fastest() -> Self {
        Self::available().next().expect("the last back end needs no detection")
    }

    #[inline]
    pub(crate) fn run<R: Routine>(self, routine: R) -> R::Output {
        match self {
            #[cfg(any(test, not(target_arch = "x86_64")))]
            Self::Portable => routine.run(super::operations::Portable),
            #[cfg(target_arch = "x86_64")]
            Self::Sse2 => routine.run(x86::Sse2),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => avx2.enable(
                #[inline(always)]
                || routine.run(avx2),
            ),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Self::Neon(neon) => routine.run(neon),
        }
    }
}

/// Runs `work` with the processor's newer instructions for bits and vectors, if it has them. Only
/// code that is inlined into `work` gains, so the closure must be `#[inline(always)]` itself.
#[inline]
pub(crate) fn accelerated<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = x86::Avx2::detect() {
        return avx2.enable(work);
    }
    work()
}
