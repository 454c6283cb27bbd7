//! Diagrams, plots and tables for papers. The tests named `latex_…` need pdflatex and poppler's tools.

use crate::harness::*;
use serde_json::json;
use std::fs;
use std::path::Path;
use std::process::Command;

const NAME: &str = r#"\input{gone}%$x_1^2&#~"[*]--<é>α中"#;
/// As the diagram shows it, up to the characters that a PDF reader puts together in its own way.
const SHOWN: &str = r#"\input{gone}%$x_1^2&#~"[*]--<"#;
const SWEEP: &str =
    "--class uniform --agents 6 --domain 3 --density 0.5 --tightness 0.2:0.8:0.3 --instances 4";

fn read(scratch: &Scratch, name: &str) -> String {
    fs::read_to_string(scratch.path(name)).unwrap()
}

fn experiment(scratch: &Scratch, folder: &str, arguments: &str) {
    text(&format!("experiment {arguments} --output {}", scratch.path(folder)), 0);
}

/// Writes `named.tex`, the diagram of a run on an instance with an awkward name.
fn draw_named(scratch: &Scratch) {
    let instance = fs::read_to_string(root().join("examples/abt-silent-backtrack.json")).unwrap();
    let instance = scratch.write("i.json", instance.replace("\"x1\"", &json!(NAME).to_string()));
    let trace = scratch.path("t.json");
    text(&format!("abt --as-printed --instance {instance} --trace-out {trace}"), 1);
    text(&format!("replay {trace} --format tikz --output {}", scratch.path("named.tex")), 1);
}

#[test]
fn a_diagram_has_every_step_and_no_name_as_a_command() {
    let diagram = text("replay rule5 --format tikz", 1);
    assert_eq!(diagram.matches("\\draw[").count() - diagram.matches("\\draw[lifeline").count(), 15);
    let long = run("replay rule5-livelock --format tikz");
    assert!(
        long.stdout.contains("repeat for ever") && long.stderr.contains("has 3 parts"),
        "{}",
        long.stderr
    );
    assert_eq!(run("replay rule5 --format tikz").stderr, "");
    let scratch = Scratch::new();
    draw_named(&scratch);
    let named = read(&scratch, "named.tex");
    assert!(named.contains("gone") && !named.contains("\\input{") && named.is_ascii());
}

#[test]
fn a_file_named_tex_still_gets_text_and_says_so() {
    let scratch = Scratch::new();
    let ran = run(&format!("replay rule5 --output {}", scratch.path("steps.tex")));
    assert!(
        ran.stderr.contains("--format tikz") && read(&scratch, "steps.tex").contains("\nStart ")
    );
}

#[test]
fn both_plots_and_the_table_show_the_summary() {
    let scratch = Scratch::new();
    experiment(&scratch, "log", &format!("{SWEEP} --protocols abt,afc --against abt"));
    let [svg, plot, table] =
        ["plot.svg", "plot.tex", "summary.tex"].map(|name| read(&scratch, &format!("log/{name}")));
    for label in
        ["Network load (messages)", "Computation (NCCC)", "(share of tuples forbidden)", "afc"]
    {
        assert!(svg.contains(label) && plot.contains(label), "{label}");
    }
    for row in read(&scratch, "log/summary.csv").lines().skip(1) {
        let cells: Vec<_> = row.split(',').collect();
        let (tightness, mean) =
            (cells[0].rsplit(' ').next().unwrap(), cells[6].parse::<f64>().unwrap());
        assert!(plot.contains(&format!("({tightness},{mean}) +=")), "{row}");
        assert!(table.contains(&format!("\n{} & {} & ", cells[1], mean.round())), "{row}");
    }
    assert!(plot.contains("ymode=log") && svg.contains("10²"));
    assert!(read(&scratch, "log/ratios.tex").contains("as multiples of abt"));

    experiment(&scratch, "log", &format!("{SWEEP} --protocols abt,afc --plot-scale linear"));
    assert!(read(&scratch, "log/plot.tex").contains("ymode=normal"));
    assert!(!Path::new(&scratch.path("log/ratios.tex")).exists());
}

#[test]
fn the_users_own_latex_files_are_neither_replaced_nor_removed() {
    let scratch = Scratch::new();
    let names = ["plot.tex", "summary.tex", "ratios.tex", "space.tex"];
    // The longer is a file of ours without its first line, and the shorter only begins as that line does.
    let ours = text("replay rule5 --format tikz", 1);
    let own = [ours.split_once('\n').unwrap().1, "% Written by discsp. Edited by me, with care."];
    let files = || names.iter().zip(own.iter().cycle());
    files().for_each(|(name, content)| _ = scratch.write(name, content));
    for (arguments, warnings) in [
        (format!("experiment {SWEEP} --protocols abt,afc --against abt"), 3),
        (format!("experiment {SWEEP} --protocols abt,afc --json"), 2),
        ("survey space --quick --protocols afc".into(), 1),
    ] {
        let Ran { code, stderr, .. } = run(&format!("{arguments} --output {}", scratch.path("")));
        assert_eq!((code, stderr.matches("is left as it is").count()), (0, warnings), "{stderr}");
        assert!(!stderr.contains("For a paper") || stderr.contains("has plot.svg.\n"), "{stderr}");
        assert!(files().all(|(name, content)| read(&scratch, name) == *content));
    }
}

#[test]
fn shards_that_differ_only_in_their_scale_are_merged() {
    let scratch = Scratch::new();
    experiment(&scratch, "1", &format!("{SWEEP} --protocols abt --shard 1/2 --plot-scale linear"));
    experiment(&scratch, "2", &format!("{SWEEP} --protocols abt --shard 2/2"));
    let [first, second, all] = ["1", "2", "all"].map(|name| scratch.path(name));
    text(&format!("merge {first} {second} --output {all}"), 0);
    assert!(read(&scratch, "all/plot.tex").contains("ymode=normal"));
}

#[test]
fn a_lost_message_ends_in_a_cross() {
    let scratch = Scratch::new();
    let stored = fs::read_to_string(root().join("counterexamples/catalog/rule5.json")).unwrap();
    let mut trace: serde_json::Value = serde_json::from_str(&stored).unwrap();
    trace["steps"].as_array_mut().unwrap().truncate(1);
    trace["steps"][0]["kind"] = json!("lose");
    (trace["network"], trace["length"]) = (json!("lossy"), json!(1));
    trace.as_object_mut().unwrap().retain(|key, _| !["property", "defect"].contains(&&**key));
    let ran = run(&format!("replay {} --format tikz", scratch.write("lost.json", trace)));
    assert!(ran.stdout.contains("(lost)") && ran.stdout.contains("-- +(3,-3);"), "{}", ran.stderr);
}

#[test]
fn a_figure_says_what_it_cannot_show() {
    let scratch = Scratch::new();
    experiment(
        &scratch,
        "cut",
        &format!("{SWEEP} --protocols abt --max-messages 9 --measures messages,order-messages"),
    );
    for name in ["cut/plot.svg", "cut/plot.tex"] {
        let plot = read(&scratch, name);
        assert!(plot.contains("lower bounds") && plot.contains("Zeros are left out"), "{name}");
    }
    assert!(read(&scratch, "cut/summary.tex").contains("abt$^\\dagger$"));
}

fn tool(scratch: &Scratch, program: &str, arguments: &[&str]) -> String {
    let output = Command::new("timeout")
        .args(["120", program])
        .args(arguments)
        .current_dir(scratch.path(""))
        .output();
    let output = output.unwrap();
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(output.status.success(), "{program} {arguments:?}\n{printed}");
    printed
}

/// Compiles it to `out.pdf`, with no box too full and no font that is missing or a bitmap.
fn compile(scratch: &Scratch, name: &str) {
    tool(
        scratch,
        "pdflatex",
        &["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "-jobname=out", name],
    );
    let log = String::from_utf8_lossy(&fs::read(scratch.path("out.log")).unwrap()).into_owned();
    for fault in ["Overfull", "Missing character", "Warning"] {
        assert!(!log.contains(fault), "{name}: {}", &log[log.find(fault).unwrap_or(0)..]);
    }
    assert!(!tool(scratch, "pdffonts", &["out.pdf"]).contains("Type 3"), "{name}");
}

/// Each page of `out.pdf` is no larger than a column, and holds all of its words.
fn assert_fits_a_column(scratch: &Scratch, name: &str) {
    let layout = tool(scratch, "pdftotext", &["-bbox", "out.pdf", "-"]);
    let figure = |line: &str, key: &str| {
        line.split_once(&format!("{key}=\""))?.1.split('"').next()?.parse::<f64>().ok()
    };
    let mut right = 0.0;
    for line in layout.lines() {
        if let Some((width, height)) = figure(line, "width").zip(figure(line, "height")) {
            assert!(width <= 241.0 && height <= 600.0, "{name}: {line}");
            right = width - 1.5;
        }
        assert!(figure(line, "xMax").is_none_or(|x| x <= right), "{name}: {line}");
    }
    assert!(layout.contains("<word "), "{name}");
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles_each_diagram_to_fit_a_column() {
    let scratch = Scratch::new();
    let entries = json("catalog", 0)["entries"].take();
    let names =
        entries.as_array().unwrap().iter().map(|entry| entry["name"].as_str().unwrap().to_owned());
    let (crowd, trace) =
        (scratch.write("crowd.col", random_graph(40, 4, 1)), scratch.path("crowd.json"));
    text(
        &format!(
            "solve abtr-db --rule 5 --instance {crowd} --colors 3 --check-steps --trace-out {trace}"
        ),
        1,
    );
    for name in names.chain([trace]) {
        text(&format!("replay {name} --format tikz --output {}", scratch.path("run.tex")), 1);
        compile(&scratch, "run.tex");
        assert_fits_a_column(&scratch, &name);
    }
    draw_named(&scratch);
    compile(&scratch, "named.tex");
    assert_fits_a_column(&scratch, NAME);
    let shown = tool(&scratch, "pdftotext", &["out.pdf", "-"]);
    assert!(shown.contains(SHOWN) && shown.contains("<U+4E2D>"), "{shown}");
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles_plots_and_tables_alone_and_in_a_paper() {
    let (scratch, files) = (Scratch::new(), Scratch::new());
    files.write(&format!("{NAME}.col"), "p edge 2 1\ne 1 2\n");
    files.write("áàâäãāėçčăåőßæœøłıÉ¬∧∨≤…ωΩ.col", "p edge 2 1\ne 1 2\n");
    experiment(
        &scratch,
        "files",
        &format!("--instances-from {} --colors 2 --protocols abt,afc,mas", files.path("")),
    );
    experiment(
        &scratch,
        "log",
        "--preset agile-fig10 --quick --against abt-mailbox --measures messages",
    );
    experiment(&scratch, "linear", "--preset abtr --quick --measures rounds");
    experiment(&scratch, "rows", "--preset agile-fig13 --quick --instances 1");
    experiment(&scratch, "zeros", &format!("{SWEEP} --protocols abt --measures order-messages"));
    text(
        &format!(
            "experiment {SWEEP} --protocols abt --time-limit 0 --output {}",
            scratch.path("empty")
        ),
        3,
    );
    text(&format!("survey space --quick --protocols abt --output {}", scratch.path("")), 0);
    let plots =
        ["files", "log", "linear", "rows", "zeros", "empty"].map(|folder| format!("{folder}/plot"));
    for name in plots.iter().map(String::as_str).chain(["space"]) {
        compile(&scratch, name);
        assert_fits_a_column(&scratch, name);
    }
    for name in ["files/summary", "log/summary", "log/ratios", "empty/summary"] {
        compile(&scratch, name);
        assert_fits_a_column(&scratch, name);
    }

    draw_named(&scratch);
    let floats = ["named", "log/plot", "files/summary", "rows/plot", "named"].map(|name| {
        format!("\\begin{{figure}}[p]\\input{{{name}}}\\caption{{Shown}}\\end{{figure}}\n")
    });
    let one_panel = "\\begin{figure}[p]\\def\\discsppart{2}\\input{files/plot}\\end{figure}";
    let preamble = "\\documentclass[twocolumn]{article}\\usepackage[margin=2cm]{geometry}\
                    \\usepackage{booktabs,pgfplots}\\pgfplotsset{compat=1.16}\\columnsep=60pt";
    scratch.write(
        "paper.tex",
        format!(
            "{preamble}\\begin{{document}}{}{one_panel}\\clearpage The end.\\end{{document}}",
            floats.concat()
        ),
    );
    compile(&scratch, "paper.tex");
    let paper = tool(&scratch, "pdftotext", &["out.pdf", "-"]);
    assert!(
        paper.contains("The end.") && paper.matches("Shown").count() == floats.len(),
        "{paper}"
    );
    assert!(paper.contains("Computation (NCCC)") && !paper.contains("(rounds)"), "{paper}");
}

/// LaTeX would warn of a float that is too large for its page.
#[test]
#[ignore = "needs pdflatex"]
fn latex_shrinks_a_diagram_that_is_taller_than_the_page() {
    let scratch = Scratch::new();
    text(&format!("replay rule5 --format tikz --output {}", scratch.path("run.tex")), 1);
    scratch.write(
        "slide.tex",
        "\\documentclass{article}\\usepackage{tikz}\\textheight=250pt\\begin{document}\
         \\begin{figure}[p]\\input{run}\\end{figure}\\end{document}",
    );
    compile(&scratch, "slide.tex");
    assert!(tool(&scratch, "pdftotext", &["out.pdf", "-"]).contains("Wrong answer"));
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_shows_every_column_of_a_table_that_is_wider_than_its_headings() {
    let (scratch, files) = (Scratch::new(), Scratch::new());
    (1..4).for_each(|seed| _ = files.write(&format!("g-{seed}.col"), random_graph(8, 2, seed)));
    let protocols =
        "--colors 3 --protocols abt,agile-abt-dom-pdeg:propagate:read-mailbox --against abt";
    experiment(&scratch, "g", &format!("--instances-from {} {protocols}", files.path("")));
    for name in ["g/summary", "g/ratios"] {
        compile(&scratch, name);
        assert_fits_a_column(&scratch, name);
        assert!(tool(&scratch, "pdftotext", &["out.pdf", "-"]).contains("rounds"), "{name}");
    }
}
