//! What `--help` says beside the flags.

pub const FORMS: &str = "\
simplify-pipeline [OPTIONS] [FILE]...
       simplify-pipeline [OPTIONS] -e <EXPR>
       simplify-pipeline [OPTIONS] <COMMAND>";

pub const NOTES: &str = "\
Without a FILE or -e it reads standard input, or opens a prompt on a terminal.

Examples:
  simplify-pipeline -e '(x^2 - 1)/(x - 1)'           x + 1 where x != 1
  simplify-pipeline -e 'f(x) := x^3' -e 'f(2)'       8
  simplify-pipeline --form factored -e 'x^2 - 1'     (x - 1)*(x + 1)
  simplify-pipeline --to latex -e 'sqrt(8)'          2 \\sqrt{2}

A line that fails prints `error: KIND` in its place, and the others go on. The exit status is 0;
1 if a line failed; 2 for bad usage, or a file that cannot be read or written.";
