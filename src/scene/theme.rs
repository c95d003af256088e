//! The colours of the picture and of the window around it.

use ecolor::Color32;

use super::Swatch;

#[derive(Debug, PartialEq)]
pub(crate) struct Theme {
    pub(crate) canvas: Color32,
    pub(crate) panel: Color32,
    /// Buttons and hovered rows.
    pub(crate) raised: Color32,
    pub(crate) border: Color32,
    pub(crate) text: Color32,
    pub(crate) weak_text: Color32,
    pub(crate) edge: Color32,
    pub(crate) accent: Color32,
    pub(crate) like: Color32,
    pub(crate) dislike: Color32,
    pub(crate) warning: Color32,
    /// The light of a walk on the map.
    pub(super) glow: Color32,
    other: Color32,
    /// The first six follow Okabe and Ito's palette for colour-blind eyes.
    hues: [Color32; Swatch::HUES],
    /// From low to high, differing in lightness as well as hue.
    levels: [Color32; Swatch::LEVELS],
}

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

impl Theme {
    pub(crate) const DARK: Self = Self {
        canvas: rgb(0x14171c),
        panel: rgb(0x1c2027),
        raised: rgb(0x2a303a),
        border: rgb(0x303642),
        text: rgb(0xe6e9ee),
        weak_text: rgb(0x99a2b0),
        edge: rgb(0x8494ab),
        accent: rgb(0x56b4e9),
        like: rgb(0x3ecf9a),
        dislike: rgb(0xf5835f),
        warning: rgb(0xf0c05a),
        glow: rgb(0xffffff),
        other: rgb(0x8d98a9),
        hues: [
            rgb(0x56b4e9),
            rgb(0xe69f00),
            rgb(0xcc79a7),
            rgb(0x14a981),
            rgb(0xf0e442),
            rgb(0xd55e00),
            rgb(0x9d8df1),
            rgb(0x9ccc65),
            rgb(0x6fe0d8),
            rgb(0xf2707a),
        ],
        levels: [rgb(0x6a5cb8), rgb(0x3f83b8), rgb(0x25a79a), rgb(0x77cf5c), rgb(0xf6e637)],
    };

    pub(crate) const LIGHT: Self = Self {
        canvas: rgb(0xffffff),
        panel: rgb(0xf3f5f8),
        raised: rgb(0xe1e6ed),
        border: rgb(0xd3d9e2),
        text: rgb(0x1a202b),
        weak_text: rgb(0x5b6575),
        edge: rgb(0x5d6c84),
        accent: rgb(0x0b72b5),
        like: rgb(0x08855b),
        dislike: rgb(0xc8481f),
        warning: rgb(0x946200),
        glow: rgb(0x1a202b),
        other: rgb(0x9ba5b4),
        hues: [
            rgb(0x3a9bd9),
            rgb(0xee9a12),
            rgb(0xcc79a7),
            rgb(0x009e73),
            rgb(0xb3a400),
            rgb(0xd55e00),
            rgb(0x6f5bd0),
            rgb(0x6aa832),
            rgb(0x14b3bd),
            rgb(0xd6384f),
        ],
        levels: [rgb(0x46327e), rgb(0x34689a), rgb(0x21918c), rgb(0x5ec962), rgb(0xe3c91c)],
    };

    pub(crate) fn of(dark: bool) -> &'static Self {
        if dark { &Self::DARK } else { &Self::LIGHT }
    }

    pub(crate) fn colour(&self, swatch: Swatch) -> Color32 {
        match swatch {
            Swatch::Category(index) => {
                let (towards, share) =
                    [(Color32::WHITE, 0.0), (Color32::WHITE, 0.5), (Color32::BLACK, 0.32)][index / Swatch::HUES];
                self.hues[index % Swatch::HUES].lerp_to_gamma(towards, share)
            }
            Swatch::Plain => self.text,
            Swatch::Closer => self.like,
            Swatch::Further => self.dislike,
            Swatch::Level(index) => self.levels[index],
            Swatch::Other => self.other,
        }
    }

    /// The colours that most of a picture is drawn in.
    pub(super) fn inks(&self) -> impl Iterator<Item = Color32> {
        [self.text, self.edge, self.like, self.dislike, self.warning, self.other]
            .into_iter()
            .chain(self.hues)
            .chain(self.levels)
    }

    /// An opaque colour, the share `opacity` of the way from the canvas to `colour`.
    pub(crate) fn faded(&self, colour: Color32, opacity: f32) -> Color32 {
        self.canvas.lerp_to_gamma(colour, opacity)
    }
}
