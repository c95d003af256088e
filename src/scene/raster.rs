//! A picture as PNG, and a run of them as an animated GIF.

use std::io::{self, Write};

use ecolor::Color32;
use emath::Vec2;
use foldhash::HashMap;
use rayon::prelude::*;
use resvg::{tiny_skia, usvg};

use super::svg::document;
use super::{Scene, Shot, Sides, Swatch, Transition, fonts};

const PNG_PIXELS_PER_POINT: f32 = 2.0;
const WIDEST_GIF: f32 = 1000.0;
/// In hundredths of a second.
const TWEEN_DELAY: u16 = 8;
const HOLD_DELAY: u16 = 36;
const SHADES: usize = 10;

struct Renderer(usvg::Options<'static>);

impl Renderer {
    fn new() -> Self {
        let mut database = fontdb::Database::new();
        for font in [fonts::REGULAR, fonts::BOLD] {
            database.load_font_data(font.to_vec());
        }
        database.load_system_fonts();
        Self(usvg::Options { fontdb: database.into(), ..Default::default() })
    }

    fn render(&self, svg: &str, scale: f32) -> io::Result<tiny_skia::Pixmap> {
        let tree = usvg::Tree::from_str(svg, &self.0).map_err(io::Error::other)?;
        let [width, height] = [tree.size().width(), tree.size().height()].map(|side| (side * scale) as u32);
        let mut pixels =
            tiny_skia::Pixmap::new(width, height).ok_or_else(|| io::Error::other("the picture has no size"))?;
        resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixels.as_mut());
        Ok(pixels)
    }
}

/// The program's icon.
pub(crate) fn icon_png() -> io::Result<Vec<u8>> {
    let without_fonts = Renderer(usvg::Options::default());
    without_fonts.render(include_str!("../../assets/nearwalk.svg"), 1.0)?.encode_png().map_err(io::Error::other)
}

pub(crate) fn png_of(svg: &str) -> io::Result<Vec<u8>> {
    Renderer::new().render(svg, PNG_PIXELS_PER_POINT)?.encode_png().map_err(io::Error::other)
}

/// Writes scenes one by one, each with the frames that lead to it.
pub(crate) struct Film<'a> {
    /// The picture takes the top of a frame of this `size`.
    shot: Shot,
    size: Vec2,
    sides: Sides,
    renderer: Renderer,
    /// Each of the theme's colours in shades down to the canvas. One palette for all frames keeps them from flickering.
    palette: Vec<Color32>,
    encoder: gif::Encoder<&'a mut dyn Write>,
    frames_per_scene: u8,
    scale: f32,
}

impl<'a> Film<'a> {
    pub(crate) fn new(shot: Shot, size: Vec2, frames_per_scene: u8, out: &'a mut dyn Write) -> io::Result<Self> {
        let shades = |ink| (1..=SHADES).map(move |shade| shot.theme.faded(ink, shade as f32 / SHADES as f32));
        let rarer = (Swatch::HUES..Swatch::CATEGORIES).map(|index| shot.theme.colour(Swatch::Category(index)));
        let palette: Vec<Color32> =
            [shot.theme.canvas].into_iter().chain(shot.theme.inks().flat_map(shades)).chain(rarer).collect();
        let scale = (WIDEST_GIF / size.x).min(1.0);
        let pixels = size.round() * scale;
        let table: Vec<u8> = palette.iter().flat_map(|colour| [colour.r(), colour.g(), colour.b()]).collect();
        let mut encoder = gif::Encoder::new(out, pixels.x as u16, pixels.y as u16, &table).map_err(io::Error::other)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(io::Error::other)?;
        Ok(Self {
            shot,
            size,
            sides: Sides::default(),
            renderer: Renderer::new(),
            palette,
            encoder,
            frames_per_scene,
            scale,
        })
    }

    /// `below` are the SVG elements of what goes under the picture.
    pub(crate) fn add(&mut self, from: &Scene, to: &Scene, below: &[String]) -> io::Result<()> {
        let labels = self.shot.labels(to, &self.sides);
        self.sides = Sides::of(to, &labels);
        let Self { shot, size, renderer, palette, frames_per_scene: last, scale, .. } = &*self;
        let frame = |step: u8| {
            let mut transition = Transition::new(from, to);
            transition.seek(f32::from(step) / f32::from(*last));
            let elements = shot.elements(transition.frame(), to, &labels).into_iter().chain(below.iter().cloned());
            let pixels = renderer.render(&document(*size, elements), *scale)?;
            let (width, height, delay) =
                (pixels.width() as u16, pixels.height() as u16, if step == *last { HOLD_DELAY } else { TWEEN_DELAY });
            Ok(gif::Frame {
                width,
                height,
                delay,
                buffer: indexed(pixels.data(), palette).into(),
                ..Default::default()
            })
        };
        let first = if from.nodes.is_empty() { *last } else { 1 };
        let frames = (first..=*last).into_par_iter().map(frame).collect::<io::Result<Vec<_>>>()?;
        frames.iter().try_for_each(|frame| self.encoder.write_frame(frame)).map_err(io::Error::other)
    }

    pub(crate) fn finish(self) -> io::Result<()> {
        self.encoder.into_inner().map(drop).map_err(io::Error::other)
    }
}

fn indexed(rgba: &[u8], palette: &[Color32]) -> Vec<u8> {
    let mut known: HashMap<[u8; 4], u8> = HashMap::default();
    let nearest = |pixel: &[u8; 4]| {
        let distance = |index: &usize| {
            (0..3).map(|channel| u32::from(palette[*index][channel].abs_diff(pixel[channel])).pow(2)).sum::<u32>()
        };
        (0..palette.len()).min_by_key(distance).unwrap_or(0) as u8
    };
    rgba.as_chunks::<4>().0.iter().map(|pixel| *known.entry(*pixel).or_insert_with_key(nearest)).collect()
}
