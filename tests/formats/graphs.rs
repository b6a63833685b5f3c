//! Graphs as edge lists, METIS, Matrix Market, graph6 and DIMACS.

use sensorcover::formats::{Format, ReadOptions};
use sensorcover::{Instance, Shape, SolveOptions, solve};

use crate::common::cli::Folder;
use crate::reading::{ids, noted, plain, read, refused};

/// A triangle with a tail.
const PAW: &str = "p edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n";

fn shapes(instance: &Instance) -> Vec<Shape> {
    instance.sensors().iter().map(|sensor| sensor.shape().clone()).collect()
}

fn edges() -> ReadOptions {
    plain().format(Format::Edges)
}

const FILES: &[(Format, &str)] = &[
    (Format::Graph, "p edge 4 8\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n"),
    (Format::Graph, "p edge 4 4\nd 2 L2\nv 1 0 0\nx SEED 1\nn\t1\t5\ne\t1\t2\ne 1 3 7\ne 2 3\ne 3 4\n"),
    (Format::Edges, "1 2\n1 3\n2 3\n3 4\n"),
    (Format::Edges, "0\t1\n0\t2\n1\t0\n1\t2\n2\t0\n2\t1\n2\t3\n3\t2\n"),
    (Format::Edges, "# Undirected graph\n# Nodes: 4 Edges: 4\n30 40\n10 20\n# late\n10 30\n20 30 # why\n"),
    (Format::Edges, "% sym posweighted\n1 2 0.5\n1 3 2\n2 3 1\n3.0 04 1\n"),
    (Format::Edges, "1 2 {}\n1 3 {'weight': 2, 'name': \"a\"}\n2 3 {}\n3 4 {}\n"),
    (
        Format::Edges,
        "Id;Source;Target;Type;Weight\n0;a;b;Undirected;1,5\n1;a;c;Undirected;1\n2;b;c;Undirected;1\n3;c;d;Undirected;1\n;;;;\n",
    ),
    (Format::Edges, ",node_1,node_2\n0,\"Rome, GA\",b\n1,\"Rome, GA\",c\n2,b,c\n3,c,\"say \"\"d\"\"\"\n"),
    (Format::Edges, "source,target\n#a,b\n#a,c\n# a comment\nb,c\nc,d\n"),
    (Format::Metis, "% a comment\n4 4\n2 3\n1 3\n1 2 4\n3\n"),
    (Format::Metis, "4 4 011 2\n5 0 2 9 3 9\n\n5 0 1 9 3 9\n5 0 1 9 2 9 4 9\n5 0 3 9\n"),
    (Format::Mtx, "%%MatrixMarket matrix coordinate pattern symmetric\n% note\n4 4 4\n2 1\n3 1\n3 2\n4 3\n"),
    (
        Format::Mtx,
        "%MatrixMarket matrix coordinate real general\n4 4 6\n1 1 4\n1 2 -1e-3\n1 3 2\n2 3 .5\n3 4 1\n1 4 0.0\n",
    ),
    (Format::Mtx, "%%MatrixMarket matrix array integer symmetric\n4 4\n0\n1\n1\n0\n0\n1\n0\n0\n1\n0\n"),
    (Format::Graph6, "Cx\n"),
    (Format::Graph6, ">>graph6<<Cx"),
    (Format::Graph6, ">>sparse6<<:CcM\n"),
];

#[test]
fn each_way_to_write_a_graph_is_found_and_gives_that_graph() {
    let paw = shapes(&read(&plain(), PAW));
    for &(format, text) in FILES {
        for saved in [text.into(), format!("\u{feff}{}\r\n", text.replace('\n', " \r\n"))] {
            let reading = plain().parse(saved.clone()).unwrap_or_else(|error| panic!("{error} in {saved:?}"));
            assert_eq!((reading.format, shapes(&reading.instance)), (format, paw.clone()), "{saved:?}");
            assert_eq!(read(&plain().format(format), saved), reading.instance);
        }
    }
}

#[test]
fn with_total_a_vertex_watches_only_its_neighbours() {
    let open = [vec![1, 2], vec![0, 2], vec![0, 1, 3], vec![2]].map(Shape::Elements);
    for (_, text) in FILES {
        assert_eq!(shapes(&read(&plain().total(true), text)), open, "{text}");
    }
    let with_loop = read(&plain().total(true), "p edge 2 2\ne 1 1\ne 1 2\n");
    assert_eq!(*solve(&with_loop, &SolveOptions::new()).unwrap().lower(), 1.into());
    refused(&plain().total(true), "p hs 1 1\n1\n", &["--total does not apply", "hgr"]);
}

#[test]
fn an_edge_list_keeps_its_names() {
    assert_eq!(ids(&read(&edges(), "10 9\n9 100\n")), ["9", "10", "100"]);
    assert_eq!(ids(&read(&edges(), "from,to\nmill,dam\ndam,weir\n")), ["mill", "dam", "weir"]);
    assert_eq!(ids(&read(&edges(), "u v\nv w\n")), ["u", "v", "w"]);
    assert_eq!(ids(&read(&edges(), "#a #b\n#b c\n")), ["#a", "#b", "c"]);
    assert_eq!(ids(&read(&edges(), "first,second\n1,2\n2,3\n")), ["1", "2", "3"]);
    noted(&edges(), "1 2\n2 4\n", &["no edge names the number 3"]);
}

#[test]
fn a_list_that_could_mean_another_graph_is_refused_until_a_flag_settles_it() {
    let by_number = || edges().column("from", "1").column("to", "2");
    for (text, cause, vertices) in [
        ("4 3\n1 2\n2 3\n1 4\n", "counts of vertices and edges", 4),
        ("1 2 1\n2 3 0\n", "may be no edge", 3),
        ("city,twin\na,b\nb,c\nc,a\n", "a header or an edge", 5),
    ] {
        refused(&edges(), text, &[cause, "--columns from=1,to=2"]);
        assert_eq!(read(&by_number(), text).sensors().len(), vertices);
    }
    let by_heading = edges().column("from", "city").column("to", "twin");
    assert_eq!(ids(&read(&by_heading, "year,city,twin\n1990,a,b\n1991,b,c\n")), ["a", "b", "c"]);
    refused(&plain(), "1 4\n1 2\n2 3\n3 4\n1 3\n", &["--format edges or --format orlib"]);
}

#[test]
fn direction_is_dropped_only_on_the_users_word() {
    for (format, text) in [
        (Format::Edges, "# Directed graph\n1 2\n2 3\n"),
        (Format::Edges, "Source,Target,Type\na,b,Directed\nb,c,Directed\n"),
        (Format::Mtx, "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 1\n2 3\n"),
    ] {
        refused(&plain(), text, &["directed", &format!("--format {format}")]);
        noted(&plain().format(format), text, &["each arc is read as an edge"]);
    }
    assert_eq!(read(&plain(), "# Directed graph\n1 2\n2 1\n").sensors().len(), 2);
}

#[test]
fn a_damaged_graph_is_refused_with_its_line() {
    const BANNER: &str = "%%MatrixMarket matrix coordinate real symmetric\n";
    let files: [(Format, &str, &[&str]); 17] = [
        (Format::Graph, "p edge 4 4\ne 1 2\ne 1 3\n", &["promises 4 edges", "cut short"]),
        (Format::Graph, "p edge 2 4\ne 1 2\ne 2 1\n", &["promises 4 edges"]),
        (Format::Graph, "p ds 3 4\n1 2\n2 3\n", &["promises 4 edges"]),
        (Format::Edges, "1 2\n2\n3 4\n", &["line 2", "two vertices"]),
        (Format::Edges, "1,2\n2,NA\n3,4\n4,1\n", &["line 2", "two vertices"]),
        (Format::Edges, "1 2 3\n2 3\n", &["line 2", "one edge to a line"]),
        (Format::Edges, "# Nodes: 3 Edges: 3\n1 2\n2 3\n", &["promise 3 edges", "cut short"]),
        (Format::Edges, "# Nodes: 4 Edges: 2\n1 2\n2 3\n", &["promise 4 vertices"]),
        (Format::Edges, "% bip unweighted\n1 1\n1 2\n", &["different vertices"]),
        (Format::Metis, "3 2\n2\n1 3\n", &["line 1", "promises 2 edges"]),
        (Format::Metis, "3 2\n2\n1 3\n1\n", &["line 3", "3 does not list 2"]),
        (Format::Metis, "2 1\n1\n0\n", &["line 3", "vertex 0 does not exist"]),
        (Format::Mtx, &format!("{BANNER}3 3 2\n2 1 1\n"), &["line 2", "cut short"]),
        (Format::Mtx, &format!("{BANNER}2 3 1\n2 1 1\n"), &["2 by 3", "square"]),
        (Format::Graph6, "Cx\nCl\n", &["line 2", "2 graphs"]),
        (Format::Graph6, "Ex\n", &["6 vertices take 3 characters"]),
        (Format::Graph6, ":~~~~~~~~\n", &["more than the limit"]),
    ];
    for (format, text, words) in files {
        refused(&plain().format(format), text, words);
    }
}

#[test]
fn a_vertex_without_neighbours_is_kept() {
    let expected = read(&plain(), "p edge 4 1\ne 1 3\n");
    assert_eq!(read(&plain(), "4 1\n3\n\n1\n\n"), expected);
    assert_eq!(read(&plain(), "4 1\n3\n\n1"), expected);
    assert_eq!(read(&edges(), "1 3\n2 2\n4 4\n"), expected);
}

/// With 28 and 60 vertices, graph6 begins as JSON does. From 63 on, the count takes four characters.
#[test]
fn graph6_of_any_order_is_found() {
    for (count, vertices) in [("[", 28), ("{", 60), ("~?@?", 64_usize)] {
        let complete = read(&plain(), count.to_owned() + &"~".repeat(vertices * (vertices - 1) / 12));
        assert_eq!(shapes(&complete), vec![Shape::Elements((0..vertices as u32).collect()); vertices]);
    }
}

#[test]
fn the_ending_tells_what_the_content_cannot() {
    let folder = Folder::new()
        .with("g.edges", "a b\nb c\n")
        .with("g.txt", "a b\nb c\n")
        .with("cut.graph", "3 2\n2\n1 3\n");
    assert_eq!(folder.run("solve g.edges --json").expect(0).json()["lower"], 2);
    assert_eq!(folder.run("solve g.edges --total --json").expect(0).json()["lower"], 1);
    folder.run("solve g.txt").refused(&["--format"]);
    folder.run("solve cut.graph").refused(&["promises 2 edges"]);
}
