//@ about: Fields take their types and lengths from plain, generic and defaulted associated items.
//@ layout: Mixer mono stereo taps gain
//@ const: MIXER_TAPS
//@ c: mixer_make().stereo.samples[1] == -2.5 && mixer_make().mono.samples[0] == 7
//@ c: mixer_gain(mixer_make()) == 9 && Mixer_SLOTS == 6
//@ py: m.mixer_make().stereo.samples[1] == -2.5 and m.mixer_gain(m.mixer_make()) == 9

pub trait Format { type Sample; type Frame; const TAPS: usize = 3; }
pub struct Mono;
pub struct Stereo;
impl Format for Mono { type Sample = i16; type Frame = [Self::Sample; 1]; }
impl Format for Stereo { type Sample = f64; type Frame = [Self::Sample; 2]; const TAPS: usize = 5; }
impl<F: Format> Format for Box<F> { type Sample = F::Sample; type Frame = (); const TAPS: usize = F::TAPS * 2; }

#[repr(C)]
pub struct Block<F> where F: Format { pub used: u8, pub samples: F::Frame }

pub const MIXER_TAPS: usize = Mono::TAPS + <Box<Stereo> as Format>::TAPS;

#[repr(C)]
pub struct Mixer {
    pub mono: Block<Mono>,
    pub stereo: Block<Stereo>,
    pub taps: [u8; MIXER_TAPS + Mixer::SLOTS],
    pub gain: <Box<Mono> as Format>::Sample,
}

impl Mixer { pub const SLOTS: usize = 2 * Mono::TAPS; }

#[no_mangle]
pub extern "C" fn mixer_make() -> Mixer {
    Mixer { mono: Block { used: 1, samples: [7] }, stereo: Block { used: 2, samples: [1.0, -2.5] }, taps: [0; 19], gain: 9 }
}

#[no_mangle]
pub extern "C" fn mixer_gain(mixer: Mixer) -> <Mono as Format>::Sample { mixer.gain }
