//! Which characters are other ways of writing which.

/// Each character, then its raised form.
const RAISED: &str = "0⁰1¹2²3³4⁴5⁵6⁶7⁷8⁸9⁹+⁺-⁻=⁼(⁽)⁾/ᐟ.˙aᵃbᵇcᶜdᵈeᵉfᶠgᵍhʰiⁱjʲkᵏlˡmᵐnⁿoᵒpᵖrʳsˢtᵗuᵘvᵛwʷxˣyʸzᶻ\
    AᴬBᴮDᴰEᴱGᴳHᴴIᴵJᴶKᴷLᴸMᴹNᴺOᴼPᴾRᴿTᵀUᵁVⱽWᵂαᵅβᵝγᵞδᵟθᶿφᵠχᵡ";

/// Each character, then its lowered form.
const LOWERED: &str = "0₀1₁2₂3₃4₄5₅6₆7₇8₈9₉aₐeₑhₕiᵢjⱼkₖlₗmₘnₙoₒpₚrᵣsₛtₜuᵤvᵥxₓβᵦγᵧρᵨφᵩχᵪ";

fn pairs(table: &str) -> impl Iterator<Item = (char, char)> {
    let mut characters = table.chars();
    std::iter::from_fn(move || characters.next().zip(characters.next()))
}

fn on_the_line(table: &str, script: char) -> Option<char> {
    if script.is_ascii() {
        return None;
    }
    pairs(table).find(|pair| pair.1 == script).map(|pair| pair.0)
}

pub(crate) fn from_superscript(c: char) -> Option<char> {
    on_the_line(RAISED, c)
}

pub(crate) fn from_subscript(c: char) -> Option<char> {
    on_the_line(LOWERED, c)
}

pub(crate) fn to_superscript(c: char) -> Option<char> {
    pairs(RAISED).find(|pair| pair.0 == c).map(|pair| pair.1)
}

pub(crate) fn to_subscript(c: char) -> Option<char> {
    pairs(LOWERED).find(|pair| pair.0 == c).map(|pair| pair.1)
}

pub(crate) fn vulgar_fraction(c: char) -> Option<&'static str> {
    const FRACTIONS: [&str; 19] = [
        "1/4", "1/2", "3/4", "1/7", "1/9", "1/10", "1/3", "2/3", "1/5", "2/5", "3/5", "4/5", "1/6",
        "5/6", "1/8", "3/8", "5/8", "7/8", "0/3",
    ];
    "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞↉".chars().zip(FRACTIONS).find(|pair| pair.0 == c).map(|pair| pair.1)
}

/// Soft hyphens, joiners, marks of direction, variation selectors and byte-order marks.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{180e}' | '\u{200b}'..='\u{200f}'
        | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{2066}'..='\u{2069}'
        | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

/// The usual character for a wide, small, styled or look-alike one.
pub fn usual(c: char) -> char {
    match c {
        '\0'..='\x7f' => c,
        '！'..='～' => shifted('!', c as u32 - '！' as u32),
        '\u{2010}'..='\u{2015}' | '−' | '˗' | '⁃' | '﹘' | '﹣' | '➖' | '⸺' | '⸻' => {
            '-'
        }
        '×' | '·' | '⋅' | '∙' | '•' | '∗' | '⁎' | '✕' | '✖' | '⨯' | '⨉' | '・' | '･' | '﹡' => {
            '*'
        }
        '\u{387}' | '\u{2062}' => '*',
        '÷' | '∕' | '➗' | '⧸' | '⟋' => '/',
        '➕' | '﹢' | '\u{2064}' => '+',
        '、' | '﹐' | '\u{2063}' => ',',
        '\u{2061}' => ' ',
        '∣' | '│' | 'ǀ' | '⏐' => '|',
        '∥' => '‖',
        'ˆ' => '^',
        '﹙' | '❨' | '⟮' => '(',
        '﹚' | '❩' | '⟯' => ')',
        '【' | '〔' => '[',
        '】' | '〕' => ']',
        // Word's linear format groups with these.
        '〖' => '(',
        '〗' => ')',
        '﹤' => '<',
        '﹥' => '>',
        '﹦' => '=',
        '\u{37e}' => ';',
        'º' | '˚' => '°',
        '⟶' | '➔' | '➝' | '▶' | '►' => '→',
        '⩽' | '≦' => '≤',
        '⩾' | '≧' => '≥',
        'ℯ' | 'ⅇ' => 'e',
        'ⅈ' => 'i',
        'ℎ' => 'h',
        'ℼ' => 'π',
        '\u{b5}' => 'μ',
        '\u{2126}' => 'Ω',
        '\u{212a}' => 'K',
        '∆' => 'Δ',
        '\u{1d400}'..='\u{1d7ff}' => unstyled(c).unwrap_or(c),
        _ => c,
    }
}

fn shifted(first: char, by: u32) -> char {
    char::from_u32(first as u32 + by).unwrap_or(first)
}

/// The block of mathematical alphanumerics repeats three alphabets, once a style.
fn unstyled(c: char) -> Option<char> {
    const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";
    match c as u32 {
        code @ 0x1d400..=0x1d6a3 => match (code - 0x1d400) % 52 {
            place @ ..26 => Some(shifted('A', place)),
            place => Some(shifted('a', place - 26)),
        },
        code @ 0x1d6a8..=0x1d7c9 => GREEK.chars().nth((code - 0x1d6a8) as usize % 58),
        code @ 0x1d7ce.. => Some(shifted('0', (code - 0x1d7ce) % 10)),
        _ => None,
    }
}

/// Unicode has more letters than names do: `πr`, `xⁿ` and `nℤ` are no names.
pub fn is_letter(c: char) -> bool {
    c.is_alphabetic()
        && !matches!(c, 'π' | 'ᴇ' | 'ℝ' | 'ℤ' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}'
            | '\u{2070}'..='\u{209f}')
}
