//! What all LaTeX files share.

use robust_trees_core::table::visible;

use super::put;

/// The user's text, escaped. It needs the [`PREAMBLE`].
pub(crate) fn tex_text(text: &str) -> String {
    let mut tex = String::new();
    for c in visible(text).chars() {
        match c {
            '%' | '&' | '#' | '$' | '{' | '}' => put!(tex, "\\{c}"),
            '\\' | '^' | '~' | '"' | '<' | '>' | '|' | '_' | '`' => {
                put!(tex, "\\texttt{{\\char{}}}", u32::from(c));
            }
            // Braces keep these from forming ligatures.
            '-' | '\'' => put!(tex, "{c}{{}}"),
            ' '..='~' | '“' | '”' | '…' => tex.push(c),
            'À'..='ÿ' if !"ÐÞðþ×÷".contains(c) => tex.push(c),
            _ => put!(tex, "\\glyph{{{c}}}{{{:04X}}}", u32::from(c)),
        }
    }
    tex
}

pub(crate) const PREAMBLE: &str = r##"\documentclass{article}
\usepackage{tikz}
% \glyph is a character outside Latin-1. XeTeX and LuaTeX print it in the first font that has it.
% Where none has, and in pdfTeX, its code point stands in its place.
\newcommand\codepoint[1]{{\tiny U+#1}}
\ifdefined\Umathcode
  \usepackage{fontspec}
  \def\fallbacks{}
  \newcommand\fallback[2]{\IfFontExistsTF{#2}{\newfontfamily#1{#2}\edef\fallbacks{\unexpanded\expandafter{\fallbacks\attempt#1}}}{}}
  \fallback\fontA{cmunrm.otf}\fallback\fontB{DejaVu Serif}\fallback\fontC{Times New Roman}
  \fallback\fontD{DejaVu Sans}\fallback\fontE{Noto Sans CJK SC}\fallback\fontF{Arial Unicode MS}
  \newcommand\glyph[2]{{%
    \def\attempt##1{\iffontchar\font"#2 \else##1\fi}\fallbacks
    \iffontchar\font"#2 #1\else\normalfont\codepoint{#2}\fi}}
\else
  \newcommand\glyph[2]{\codepoint{#2}}
\fi
% \fitted shrinks a picture or a table to the sheet's width and height.
\newcommand\fitted[1]{\resizebox{!}{\ifdim\height>0.85\textheight 0.85\textheight\else\height\fi}{%
  \resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}}
"##;
