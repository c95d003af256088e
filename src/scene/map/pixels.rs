//! Dots as pixels. A million of them are far quicker to show as one image than as shapes.

use std::f32::consts::PI;

use ecolor::Color32;
use emath::{Pos2, Vec2};

use crate::scene::Dot;

/// A dot with a smaller radius, in pixels, is shared among the four pixels around it.
const SPECK: f32 = 0.8;

/// An image whose `corner` is at that point of the screen, with `density` pixels to a point.
pub(crate) fn pixels(dots: &[Dot], corner: Pos2, density: f32, [width, height]: [usize; 2]) -> Vec<Color32> {
    let mut pixels = vec![0_u32; width * height];
    for dot in dots {
        let (Vec2 { x, y }, radius) = ((dot.centre - corner) * density - Vec2::splat(0.5), dot.radius * density);
        let colour = u32::from_le_bytes(dot.colour.to_array());
        if radius >= SPECK {
            let span =
                |middle: f32, end: usize| (middle - radius + 0.5) as usize..((middle + radius + 1.5) as usize).min(end);
            let columns = span(x, width);
            for row in span(y, height).filter(|_| !columns.is_empty()) {
                let (down, mut across) = ((row as f32 - y).powi(2), columns.start as f32 - x);
                for pixel in &mut pixels[row * width..][columns.clone()] {
                    blend(pixel, colour, radius + 0.5 - (across * across + down).sqrt());
                    across += 1.0;
                }
            }
        } else if x >= 0.0 && y >= 0.0 && (x as usize) + 1 < width && (y as usize) + 1 < height {
            let (at, area) = (y as usize * width + x as usize, PI * radius * radius);
            let [right, down] = [x, y].map(|axis| axis - (axis as u32) as f32);
            for (row, share) in [(at, area * (1.0 - down)), (at + width, area * down)] {
                blend(&mut pixels[row], colour, share * (1.0 - right));
                blend(&mut pixels[row + 1], colour, share * right);
            }
        }
    }
    pixels
        .into_iter()
        .map(u32::to_le_bytes)
        .map(|[red, green, blue, alpha]| Color32::from_rgba_premultiplied(red, green, blue, alpha))
        .collect()
}

/// Both colours are premultiplied, and two channels are scaled at a time.
#[inline]
fn blend(pixel: &mut u32, colour: u32, coverage: f32) {
    const EVEN: u32 = 0x00ff_00ff;
    let scaled =
        |colour: u32, by: u32| ((((colour & EVEN) * by) >> 8) & EVEN) | ((((colour >> 8) & EVEN) * by) & !EVEN);
    let over = scaled(colour, ((256.0 * coverage) as u32).min(256));
    *pixel = over + scaled(*pixel, 256 - (over >> 24));
}

#[cfg(test)]
mod tests {
    use emath::pos2;

    use super::*;

    #[test]
    fn a_dot_leaves_as_much_ink_as_its_area() {
        for (radius, density) in [(0.4, 1.0), (0.4, 2.5), (3.0, 1.0), (2.0, 2.0)] {
            let inside = Dot { centre: pos2(16.3, 15.8), radius, colour: Color32::WHITE };
            let outside = [pos2(-9.0, 12.0), pos2(90.0, 90.0)].map(|centre| Dot { centre, ..inside });
            let image = pixels(&[&outside[..], &[inside]].concat(), pos2(10.0, 10.0), density, [30, 30]);
            let ink = image.iter().map(|pixel| f32::from(pixel.a()) / 255.0).sum::<f32>();
            assert!((ink / (PI * (radius * density).powi(2)) - 1.0).abs() < 0.12, "{radius} {density} {ink}");
        }
    }
}
