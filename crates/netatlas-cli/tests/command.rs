use std::{
    collections::BTreeMap,
    fs,
    io::{BufRead, BufReader, Read, Write},
    net::TcpStream,
    path::Path,
    process::{Child, Command, Output, Stdio},
};

use serde_json::{Value, json};
use tempfile::TempDir;

const TRADE: &str = "source,target,weight\nOslo,Bergen,3\nBergen,Hull,2\nHull,Oslo,1\nBergen,Oslo,1\n";

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
        Self(folder)
    }

    /// `< FILE` at the end feeds standard input.
    fn output(&self, arguments: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_netatlas"));
        let (arguments, input) = arguments.split_once(" < ").unwrap_or((arguments, ""));
        if !input.is_empty() {
            command.stdin(fs::File::open(self.0.path().join(input)).unwrap());
        }
        command.args(arguments.split(' ')).current_dir(&self.0).output().unwrap()
    }

    /// Returns standard output if it succeeds, and standard error if not.
    fn run(&self, arguments: &str) -> Result<String, String> {
        let output = self.output(arguments);
        let text = |bytes| String::from_utf8(bytes).unwrap();
        if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

#[test]
fn a_labelled_map_file_is_split_as_it_stands() {
    let edges: String = (0..7).flat_map(|a| (0..a).map(move |b| format!("n{a},n{b}\n"))).collect();
    let folder = Folder::with(&[("k7.csv", &format!("source,target\n{edges}"))]);
    let summary = folder.run("build k7.csv -o labelled.json --layout labelled --canvas 500x400").unwrap();
    assert!(summary.contains("7 nodes, 21 edges, 7 labels on 500 × 400"), "{summary}");
    let summary =
        folder.run("build labelled.json -o split.json --layout split --splits 1 --split n6").unwrap();
    assert!(summary.contains("1 split, ") && summary.contains(" left of "), "{summary}");
    let [before, after] = ["labelled.json", "split.json"]
        .map(|name| serde_json::from_str::<Value>(&folder.read(name)).unwrap());
    let find = |map: &Value, id: &str| {
        map["nodes"].as_array().unwrap().iter().find(|node| node["id"] == id).map(|node| node["x"].clone())
    };
    assert_eq!((find(&after, "n0"), &after["frame"]), (find(&before, "n0"), &before["frame"]));
    assert!(find(&after, "n6#2").is_some());
}

#[test]
fn a_map_file_keeps_its_layout_unless_another_is_named() {
    let folder = Folder::with(&[("trade.csv", TRADE)]);
    folder.run("build trade.csv -o poster.json --layout districts --aspect 2:1").unwrap();
    let layout_after = |flags: &str| {
        folder.run(&format!("build poster.json -o again.json{flags}")).unwrap();
        serde_json::from_str::<Value>(&folder.read("again.json")).unwrap()["layout"].clone()
    };
    assert_eq!(layout_after(" --layout atlas"), "atlas");
    assert_eq!(layout_after(" --corners sharp"), "districts");
    assert_eq!(layout_after(""), "districts");
    assert_eq!(folder.read("again.json"), folder.read("poster.json"));
    let aspect_after = |flags: &str| {
        assert_eq!(layout_after(flags), "districts");
        serde_json::from_str::<Value>(&folder.read("again.json")).unwrap()["options"]["aspect"].as_f64()
    };
    let flags = [" --seed 2", " --seed 2 --aspect 1:1", " --seed 2 --reset"];
    assert_eq!(flags.map(aspect_after), [Some(2.0), Some(1.0), None]);
}

#[test]
fn an_update_tells_and_lists_its_changes() {
    let folder = Folder::with(&[("may.csv", TRADE), ("june.csv", &format!("{TRADE}Hull,York,1\n"))]);
    folder.run("build may.csv -o may.json").unwrap();
    folder.run("build june.csv --like may.json --where change=new -o new.csv").unwrap();
    let table = folder.read("new.csv");
    assert!(
        table.lines().count() == 2 && table.contains("change,country_change") && table.contains("York"),
        "{table}"
    );
    let error = folder.run("build june.csv --like may.csv -o june.json").unwrap_err();
    assert!(error.contains("may.csv: the earlier map must be a map file"), "{error}");
}

#[test]
fn districts_take_their_own_options_and_no_others() {
    let folder = Folder::with(&[("trade.csv", TRADE)]);
    let flags = "--aspect 2:1 --corners sharp --unimportant Hull";
    let summary = folder.run(&format!("build trade.csv -o map.json --layout districts {flags}")).unwrap();
    assert!(summary.starts_with("map.json: 3 nodes in 4 places, 4 edges, 1 district in "), "{summary}");
    let map: Value = serde_json::from_str(&folder.read("map.json")).unwrap();
    assert_eq!(map["frame"][2].as_f64().unwrap(), 2.0 * map["frame"][3].as_f64().unwrap());
    assert_eq!([&map["nodes"][3]["id"], &map["nodes"][3]["original"]], ["Hull#2", "Hull"]);
    let error = folder.run(&format!("build trade.csv -o map.json {flags}")).unwrap_err();
    assert!(error.contains("is for `--layout districts` alone"), "{error}");
    assert!(
        folder.run("build trade.csv --layout districts --aspect wide").unwrap_err().contains("such as 16:9")
    );
}

#[test]
fn build_writes_the_map_file_and_a_summary_of_one_line() {
    let folder = Folder::with(&[("trade.csv", TRADE)]);
    let summary = folder.run("build trade.csv -o map.json --prefer compact --seed 3").unwrap();
    assert!(
        summary.starts_with("map.json: 3 nodes, 2 roads, 1 other link, 1 level, 1 country in "),
        "{summary}"
    );
    assert_eq!(summary.lines().count(), 1);
    let map: Value = serde_json::from_str(&folder.read("map.json")).unwrap();
    assert_eq!(
        [&map["format"], &map["options"]["prefer"], &map["options"]["seed"]],
        [&json!("netatlas"), &json!("compact"), &json!(3)]
    );
}

#[test]
fn info_counts_edges_as_the_file_has_them() {
    let info: Value =
        serde_json::from_str(&Folder::with(&[("trade.csv", TRADE)]).run("info trade.csv --json").unwrap())
            .unwrap();
    assert_eq!(
        [&info["nodes"], &info["edges"], &info["roles"]["edge_weight"]],
        [&json!(3), &json!(4), &json!("weight")]
    );
}

#[test]
fn a_bad_file_is_named_with_its_line_and_the_old_output_stays() {
    let folder = Folder::with(&[("bad.dot", "graph {\n a -- ;\n}"), ("map.json", "old")]);
    let error = folder.run("build bad.dot -o map.json").unwrap_err();
    assert!(error.starts_with("error: bad.dot: line 2"), "{error}");
    assert_eq!(folder.read("map.json"), "old");
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 2);
}

#[test]
fn an_output_that_cannot_be_right_is_refused() {
    let network = r#"{"nodes":[{"id":"a"}],"links":[]}"#;
    let folder = Folder::with(&[("net.json", network)]);
    assert!(folder.run("build net.json -o ./net.json").unwrap_err().contains("this is an input"));
    assert!(folder.run("build net.json -o map.docx").unwrap_err().contains("must end in"));
    assert!(
        folder.run("build net.json -o nowhere/map.json").unwrap_err().contains("there is no folder nowhere")
    );
    assert!(
        folder
            .run("build missing.json -o map.json")
            .unwrap_err()
            .starts_with("error: missing.json: cannot be read")
    );
    assert_eq!(folder.read("net.json"), network);
}

#[test]
fn route_lists_the_steps_or_says_that_there_are_none() {
    let folder = Folder::with(&[("trade.csv", &format!("{TRADE}Lima,Cusco,1\n"))]);
    folder.run("build trade.csv -o map.json --levels 1").unwrap();
    let steps = folder.run("route map.json oslo Hull --via tree").unwrap();
    assert!(
        steps.ends_with("  1  Bergen  (level 1 road)\n  2  Hull  (level 1 road)\n2 steps, cost 0.7500\n"),
        "{steps}"
    );
    assert!(folder.run("route map.json Oslo Hull --by hops").unwrap().contains("1  Hull  (off the tree)"));
    assert_eq!(
        folder.run("route map.json Oslo Lima").unwrap_err(),
        "error: No route from \"Oslo\" to \"Lima\"\n"
    );
    assert!(folder.run("route map.json Oslo Bregen").unwrap_err().ends_with("did you mean \"Bergen\"?\n"));
    assert!(folder.run("route trade.csv Oslo Hull").unwrap_err().contains("not a map file"));
}

#[test]
fn a_route_through_districts_goes_on_from_another_copy_and_can_avoid_unimportant_nodes() {
    let dishes = "graph {
        Pizza [cluster=Italy]; Risotto [cluster=Italy]; Sushi [cluster=Japan]
        Salt -- {Pizza Risotto Sushi}; Pizza -- Cheese -- Risotto -- Rice -- Sushi
    }";
    let folder = Folder::with(&[("dishes.dot", dishes)]);
    folder.run("build dishes.dot -o map.json --layout districts --unimportant Salt").unwrap();
    let salty = folder.run("route map.json Pizza Sushi --avoid-unimportant=no").unwrap();
    assert!(salty.contains("  1  Salt  (edge)\n     on from its copy in Japan\n  2  Sushi"), "{salty}");
    let fresh = folder.run("route map.json Pizza Sushi").unwrap();
    assert_eq!(folder.run("route map.json --avoid-unimportant Pizza Sushi").unwrap(), fresh);
    assert!(fresh.contains("Rice") && !fresh.contains("Salt"), "{fresh}");
    assert!(folder.run("route map.json salt Cheese").unwrap().ends_with("2 steps, cost 2.0000\n"));
}

#[test]
fn info_reports_on_standard_input_joined_with_a_table_of_nodes() {
    let folder =
        Folder::with(&[("trade.csv", TRADE), ("ports.csv", "Id;Name\nOslo;Christiania\nHull;Kingston")]);
    let expected = "CSV edge list, with nodes from ports.csv: 3 nodes, 4 edges, directed\n\
        distance: from \"weight\"\n\
        label: from \"Name\"\n\
        note: the edges are taken as directed: some pairs are listed both ways (see --directed)\n\
        note: 1 node that the table of nodes lacks: created\n\
        note: 1 edge between nodes that are already linked: weights added up\n";
    assert_eq!(folder.run("info - --nodes ports.csv --distance weight < trade.csv").unwrap(), expected);
}

#[test]
fn an_ambiguous_number_names_the_option_that_settles_it() {
    let folder = Folder::with(&[("a.tsv", "from\tto\tweight\nx\ty\t1,500")]);
    assert!(folder.run("build a.tsv -o a.json").unwrap_err().contains("--decimal"));
    folder.run("build a.tsv -o a.json --decimal comma").unwrap();
    assert!(folder.read("a.json").contains(r#""weight":1.5,"#));
}

#[test]
fn a_site_has_the_same_bytes_each_time_and_leaves_other_files_alone() {
    let edges: String = (1..400).map(|node| format!("n{},n{node}\n", node / 3)).collect();
    let folder = Folder::with(&[("tree.csv", &format!("source,target\n{edges}")), ("index.html", "mine")]);
    let site = folder.0.path().join("site");
    let files = || files_in(&site);
    match folder.run("build tree.csv -o site/ --threads 1") {
        Err(refusal) => {
            return assert!(refusal.contains("without its viewer") && !site.exists(), "{refusal}");
        }
        Ok(_) => fs::write(site.join("CNAME"), "mine too").unwrap(),
    }
    let first = files();
    let (parts, others): (Vec<_>, Vec<_>) = first.iter().partition(|(name, _)| name.ends_with(".bin"));
    assert_eq!(Vec::from_iter(others.iter().map(|file| file.0)), ["CNAME", "index.html", "map.pmtiles"]);
    assert!(parts.len() > 1 && parts.iter().all(|part| part.1.len() <= 16_384));
    folder.run("build tree.csv -o tiles.pmtiles").unwrap();
    assert!(fs::read(folder.0.path().join("tiles.pmtiles")).unwrap() == first["map.pmtiles"]);
    folder.run("build tree.csv -o site --threads 3").unwrap();
    assert!(files() == first);

    assert!(
        folder
            .run("build tree.csv -o ./")
            .unwrap_err()
            .contains("index.html: this is not from a netatlas site")
    );
    assert_eq!(folder.read("index.html"), "mine");
    assert!(folder.run("build tree.csv -o index.html/").unwrap_err().contains("not a folder"));
    assert!(folder.run("build tree.csv -o no/site/").unwrap_err().contains("there is no folder no"));
}

#[test]
fn nothing_of_an_earlier_site_remains_but_the_users_own_files() {
    let folder = Folder::with(&[("trade.csv", TRADE), ("pair.csv", "source,target\nYork,Hull\n")]);
    let site = folder.0.path().join("site");
    folder.run("build pair.csv -o alone/").unwrap();
    let mut expected = files_in(&folder.0.path().join("alone"));

    folder.run("build trade.csv -o site/").unwrap();
    let own =
        files_in(&site).into_keys().find(|name| name.ends_with(".bin")).unwrap().replace(".bin", ".txt");
    fs::write(site.join(&own), "mine").unwrap();
    fs::write(site.join("gazetteer.bin"), "as version 0.1 wrote it").unwrap();
    folder.run("build pair.csv -o site/").unwrap();
    expected.insert(own, b"mine".to_vec());
    assert!(files_in(&site) == expected);

    folder.run("build trade.csv -o alone/ --layout labelled").unwrap();
    assert_eq!(fs::read_dir(folder.0.path().join("alone")).unwrap().count(), 2);
}

fn files_in(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    entries.map(|entry| (entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap())).collect()
}

struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).unwrap();
    }
}

#[test]
fn serve_gives_ranges_of_the_folders_files_and_nothing_else() {
    let folder = Folder::with(&[("beside.txt", "private")]);
    assert!(folder.run("serve").unwrap_err().contains("site: there is no site here"));
    let site = folder.0.path().join("site");
    fs::create_dir(&site).unwrap();
    for name in ["index.html", "a b", ".hidden"] {
        fs::write(site.join(name), "0123456789").unwrap();
    }
    #[cfg(unix)]
    std::os::unix::fs::symlink("../beside.txt", site.join("link")).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_netatlas"));
    command.args(["serve", "--port", "0"]).current_dir(&folder.0).stdout(Stdio::piped());
    let mut server = Server(command.spawn().unwrap());
    let said = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let address = said.split('/').nth(2).unwrap();
    let port = address.strip_prefix("127.0.0.1:").unwrap();
    assert!(folder.run(&format!("serve --port {port}")).unwrap_err().contains("cannot listen on port"));

    let ask = |request: &str, header: &str| {
        let (mut stream, mut answer) = (TcpStream::connect(address).unwrap(), String::new());
        stream
            .write_all(format!("{request} HTTP/1.1\r\n{header}\r\nConnection: close\r\n\r\n").as_bytes())
            .unwrap();
        stream.read_to_string(&mut answer).unwrap();
        let (head, body) = answer.split_once("\r\n\r\n").unwrap();
        (head.to_owned(), body.to_owned())
    };
    let (head, _) = ask("HEAD /", "Range: bytes=2-4");
    assert!(
        head.lines().any(|line| line == "Content-Length: 10") && !head.contains("Content-Range"),
        "{head}"
    );
    let tag = head.lines().find_map(|line| line.strip_prefix("ETag: ")).unwrap();
    let (resume, revalidate) =
        (format!("Range: bytes=7-\r\nIf-Range: {tag}"), format!("If-None-Match: {tag}"));

    for (request, header, status, body) in [
        ("GET /", "Host: localhost:1", "200", "0123456789"),
        ("HEAD /", "Host: localhost", "200", ""),
        ("GET /a%20b?v=1", "Range: bytes=2-4", "206", "234"),
        ("GET /", "Range: bytes=8-99", "206", "89"),
        ("GET /", "Range: bytes=7-", "206", "789"),
        ("GET /", "Range: bytes=-1", "206", "9"),
        ("GET /", "Range: bytes=4-2", "200", "0123456789"),
        ("GET /", "Range: bytes=10-", "416", "416 Range Not Satisfiable"),
        ("HEAD /", "Range: bytes=10-", "200", ""),
        ("GET /", &resume, "206", "789"),
        ("GET /", "Range: bytes=7-\r\nIf-Range: Sun, 06 Nov 1994 08:49:37 GMT", "200", "0123456789"),
        ("GET /", &revalidate, "304", ""),
        ("HEAD /", "Host: localhost.example", "421", ""),
        ("PUT /", "Host: localhost", "405", "405 Method Not Allowed"),
    ]
    .into_iter()
    .chain(
        ["HEAD /../beside.txt", "HEAD /%2e%2e%2fbeside.txt", "HEAD /link", "HEAD /.hidden", "HEAD /%"]
            .map(|request| (request, "Host: localhost", "404", "")),
    ) {
        let (head, own_body) = ask(request, header);
        assert_eq!((&head[9..12], &*own_body), (status, body), "{request} {header}");
    }
    fs::write(site.join("index.html"), "a newer page").unwrap();
    for header in [resume, revalidate] {
        assert_eq!(ask("GET /", &header).1, "a newer page");
    }
}

#[test]
fn a_saved_map_keeps_as_much_of_its_presentation_as_the_flags_leave_open() {
    let folder = Folder::with(&[("line.csv", "source,target\nAnn,Bo\nBo,Cy\nCy,Di\nDi,Ed\n")]);
    let ids = |name| {
        Vec::from_iter(folder.read(name).lines().skip(1).map(|row| row[..row.find(',').unwrap()].to_owned()))
    };
    folder.run("build line.csv -o map.json --where betweenness>0 --title Brokers").unwrap();
    folder.run("build map.json -o ranked.csv --rank-by closeness").unwrap();
    assert_eq!((&*ids("ranked.csv")[0], ids("ranked.csv").len()), ("Cy", 3));
    folder.run("build map.json -o all.csv --where=").unwrap();
    assert_eq!(ids("all.csv").len(), 5);
    let summary = folder.run("build map.json -o near.svg --set Bo --steps 1 --alone").unwrap();
    assert!(summary.contains("2 nodes") && folder.read("near.svg").contains(">Brokers</text>"), "{summary}");
    let error = folder.run("build line.csv -o none.svg --size-by pagerang").unwrap_err();
    assert_eq!(
        error,
        "error: line.csv: no node has the attribute \"pagerang\"; did you mean \"pagerank\"?\n"
    );
}

#[test]
fn no_input_is_overwritten_but_the_earlier_map_may_be_replaced() {
    let ages = "id,age\nOslo,1\nHull,2\n";
    let folder = Folder::with(&[("trade.csv", TRADE), ("ages.csv", ages)]);
    for line in ["build trade.csv --nodes ages.csv -o ./ages.csv", "build - -o trade.csv < trade.csv"] {
        assert!(folder.run(line).unwrap_err().contains("this is an input"), "{line}");
    }
    assert_eq!([folder.read("trade.csv"), folder.read("ages.csv")], [TRADE, ages]);
    folder.run("build trade.csv -o map.json").unwrap();
    folder.run("build trade.csv --nodes ages.csv --like map.json -o map.json").unwrap();
    let told = String::from_utf8(folder.output("build map.json --where age>1 -o old.gexf").stderr).unwrap();
    assert!(told.ends_with("note: old.gexf holds 1 of 3 nodes and 0 of 4 edges, with age\n"), "{told}");
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_permissions_and_a_link_is_followed() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with(&[("trade.csv", TRADE), ("private.csv", "")]);
    let path = |name: &str| folder.0.path().join(name);
    fs::set_permissions(path("private.csv"), fs::Permissions::from_mode(0o600)).unwrap();
    symlink("private.csv", path("link.csv")).unwrap();
    folder.run("build trade.csv -o link.csv").unwrap();
    assert!(path("link.csv").is_symlink() && folder.read("private.csv").contains("Oslo"));
    assert_eq!(fs::metadata(path("private.csv")).unwrap().permissions().mode() & 0o777, 0o600);
}

#[cfg(unix)]
#[test]
fn ctrl_c_leaves_no_hidden_file() {
    let folder = Folder::with(&[("trade.csv", TRADE)]);
    let site = folder.0.path().join("site");
    folder.run("build trade.csv -o site/").unwrap();
    // The command waits at this pipe, with the draft of the parts beside it.
    fs::remove_file(site.join("map.pmtiles")).unwrap();
    assert!(Command::new("mkfifo").arg(site.join("map.pmtiles")).status().unwrap().success());
    let mut command = Command::new(env!("CARGO_BIN_EXE_netatlas"));
    let mut child =
        command.args(["build", "trade.csv", "-o", "site/"]).current_dir(&folder.0).spawn().unwrap();
    let count = || fs::read_dir(&site).unwrap().count();
    while count() == 3 && child.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    Command::new("kill").args(["-INT", &child.id().to_string()]).status().unwrap();
    assert_eq!((child.wait().unwrap().code(), count()), (Some(130), 3));
}
