//! How generated code becomes a program that prints a line of values for each call.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use libtest_mimic::Failed;

/// A function `name` of three doubles, which gives so many values. A scalar has no count.
pub struct Function {
    pub name: String,
    pub count: Option<usize>,
    pub source: Source,
}

pub enum Source {
    Whole(String),
    /// Of `x`, `y` and `n`.
    Expression(String),
}

pub struct Toolchain {
    pub language: &'static str,
    /// What the user has to install.
    pub needs: &'static str,
    /// A command that succeeds if that is there.
    pub probe: fn() -> Command,
    pub run: Run,
}

/// Calls each function with each list of arguments, in a folder.
type Run = fn(&[Function], &[String], &Path) -> Result<String, Failed>;

pub const ALL: [Toolchain; 4] = [
    Toolchain { language: "c", needs: "cc", probe: || version("cc"), run: c },
    Toolchain { language: "rust", needs: "rustc", probe: || version("rustc"), run: rust },
    Toolchain {
        language: "numpy",
        needs: "python3 with numpy",
        probe: || python(["-c", "import numpy"]),
        run: numpy,
    },
    Toolchain { language: "javascript", needs: "node", probe: || version("node"), run: javascript },
];

fn version(tool: &str) -> Command {
    let mut command = Command::new(tool);
    command.arg("--version");
    command
}

fn python<const N: usize>(arguments: [&str; N]) -> Command {
    let mut command = Command::new(env::var_os("PYTHON").unwrap_or("python3".into()));
    command.args(arguments);
    command
}

/// The output of a command that succeeds without a warning.
pub fn output(command: &mut Command, folder: &Path) -> Result<String, Failed> {
    let output = command.current_dir(folder).output()?;
    match output.status.success() && output.stderr.is_empty() {
        true => Ok(String::from_utf8(output.stdout)?),
        false => Err(format!("{command:?}:\n{}", String::from_utf8_lossy(&output.stderr)).into()),
    }
}

fn each_call<'f>(
    functions: &'f [Function],
    points: &'f [String],
    line: impl Fn(&Function, &str) -> String,
) -> String {
    let calls =
        functions.iter().flat_map(|function| points.iter().map(move |point| (function, point)));
    calls.map(|(function, point)| line(function, point) + "\n").collect()
}

fn definitions(functions: &[Function], wrapped: impl Fn(&Function, &str) -> String) -> String {
    let text = |function: &Function| match &function.source {
        Source::Whole(text) => format!("{text}\n"),
        Source::Expression(text) => wrapped(function, text) + "\n",
    };
    functions.iter().map(text).collect()
}

fn c(functions: &[Function], points: &[String], folder: &Path) -> Result<String, Failed> {
    let definitions = definitions(functions, |Function { name, count, .. }, text| {
        let head = format!("{name}(double x, double y, double n");
        let unused = "(void)x, (void)y, (void)n;";
        let rows = text.matches('{').count().saturating_sub(1);
        match (count, rows) {
            (None, _) => format!("double {head}) {{ {unused} return {text}; }}"),
            (Some(count), rows) => {
                let shape = count
                    .checked_div(rows)
                    .map(|columns| format!("[{columns}]"))
                    .unwrap_or_default();
                format!(
                    "void {head}, double *out) {{ {unused} double all[]{shape} = {text}; memcpy(out, all, sizeof all); }}"
                )
            }
        }
    });
    let calls = each_call(functions, points, |Function { name, count, .. }, point| match count {
        None => format!("out[0] = {name}({point});\nshow(1);"),
        Some(count) => format!("{name}({point}, out);\nshow({count});"),
    });
    let program = format!(
        r#"#include <math.h>
        #include <stdio.h>
        #include <string.h>
        double g(double a, double b) {{ return a - 2*b; }}
        double j1_(double a) {{ return 3*a; }}
        {definitions}
        static double values[64];
        static void show(int count) {{
            for (int k = 0; k < count; k++) printf("%.17g ", values[k]);
            puts("");
        }}
        int main(void) {{ double *out = values; {calls} }}
        "#
    );
    fs::write(folder.join("main.c"), program)?;
    let flags =
        ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "main.c", "-lm", "-o", "main"];
    output(Command::new("cc").args(flags), folder)?;
    output(&mut Command::new(folder.join("main")), folder)
}

fn rust(functions: &[Function], points: &[String], folder: &Path) -> Result<String, Failed> {
    let definitions = definitions(functions, |Function { name, .. }, text| {
        format!(
            "#[allow(unused_variables)] fn {name}(x: f64, y: f64, n: f64) -> impl std::fmt::Debug {{ {text} }}"
        )
    });
    let calls = each_call(functions, points, |Function { name, .. }, point| {
        format!("println!(\"{{:?}}\", {name}({point}));")
    });
    let externals = "fn g(a: f64, b: f64) -> f64 { a - 2.0*b } fn j1(a: f64) -> f64 { 3.0*a }";
    fs::write(
        folder.join("main.rs"),
        format!("{externals}\n{definitions}fn main() {{ {calls} }}"),
    )?;
    output(
        Command::new("rustc").args(["--edition=2024", "-Dwarnings", "main.rs", "-o", "main"]),
        folder,
    )?;
    output(&mut Command::new(folder.join("main")), folder)
}

fn numpy(functions: &[Function], points: &[String], folder: &Path) -> Result<String, Failed> {
    let definitions = definitions(functions, |Function { name, .. }, text| {
        format!("def {name}(x, y, n):\n    return {text}")
    });
    // All points go in at once, as arrays, but an expression cannot give a constant their shape.
    let call = |Function { name, source, .. }: &Function| match source {
        Source::Whole(_) => format!(
            "for value in np.moveaxis({name}(*points.T), -1, 0): print(np.ravel(value).tolist())\n"
        ),
        Source::Expression(_) => {
            format!("for point in points: print(np.ravel({name}(*point)).tolist())\n")
        }
    };
    let program = format!(
        "import numpy as np\nnp.seterr(all='ignore')\npoints = np.array([[{}]])\n\
        def g(a, b): return a - 2*b\ndef j1(a): return 3*a\n{definitions}{}",
        points.join("], ["),
        functions.iter().map(call).collect::<String>()
    );
    fs::write(folder.join("main.py"), program)?;
    output(&mut python(["main.py"]), folder)
}

fn javascript(functions: &[Function], points: &[String], folder: &Path) -> Result<String, Failed> {
    let definitions = definitions(functions, |Function { name, .. }, text| {
        format!("const {name} = (x, y, n) => {text};")
    });
    let calls = each_call(functions, points, |Function { name, .. }, point| {
        format!("console.log(String({name}({point})));")
    });
    let externals = "const g = (a, b) => a - 2*b, j1 = a => 3*a;";
    fs::write(folder.join("main.js"), format!("'use strict';\n{externals}\n{definitions}{calls}"))?;
    output(Command::new("node").arg("main.js"), folder)
}
