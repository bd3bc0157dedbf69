//! The words that people head their columns with.

/// Pairs that name the two ends of an edge, in order of precedence.
pub const ENDS: [(&str, &str); 35] = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("source", "destination"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("parent", "child"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("src", "trg"),
    ("subject", "object"),
    ("subj", "obj"),
    ("head", "tail"),
    ("start", "end"),
    ("departure", "arrival"),
    ("ego", "alter"),
    ("citing", "cited"),
    ("follower", "followee"),
    ("follower", "followed"),
    ("caller", "callee"),
    ("payer", "payee"),
    ("exporter", "importer"),
    ("bait", "prey"),
    ("predator", "prey"),
    ("regulator", "target"),
    ("donor", "recipient"),
    ("lender", "borrower"),
    ("supplier", "customer"),
    ("teacher", "pupil"),
    ("winner", "loser"),
    ("home", "away"),
    ("u", "v"),
    ("i", "j"),
];

/// Those of them that say nothing of a direction.
pub const MUTUAL_ENDS: [(&str, &str); 5] =
    [("ego", "alter"), ("bait", "prey"), ("home", "away"), ("u", "v"), ("i", "j")];
/// The first words of those that tools also write for undirected networks.
pub const USUAL_ENDS: [&str; 4] = ["from", "src", "source", "start"];

/// What tells two columns of the same name apart, as in `person1` and `Gene B`.
pub const NUMBERED: [(&str, &str); 4] = [("1", "2"), ("a", "b"), ("one", "two"), ("left", "right")];

/// A record's column that holds the id of another record.
const PARENTS: &str = "parent parentid pid manager mgr boss supervisor superior reports reportsto father mother \
    advisor adviser mentor referrer";
/// Words for another node of the same kind.
const PEERS: &str = "friend follower followee following neighbour neighbor contact partner peer other related \
    similar colleague opponent reply retweet mention reference dependency depend link connection nominee alter";
/// Kinds of node that are seldom linked among themselves.
const THINGS: &str = "movie film item product book isbn song track album artist event paper article publication \
    document group club team project course class tag genre category topic keyword company organisation \
    organization board committee venue business restaurant game repo repository recipe ingredient disease drug \
    pathway skill order basket site species plant pollinator place";
const PEOPLE: &str = "user person people actor author member customer student employee staff player character \
    director patient respondent account viewer gene protein node vertex";
/// Columns that list several names in a cell.
const LISTS: &str = "authors inventors members participants attendees actors cast characters people \
    persons players tags hashtags keywords topics genres categories ingredients items products skills genes";
const AUTHORS: &str = "author au authorname authorfullname coauthor creator";
const SPELT_FREELY: &str = "author coauthor inventor keyword tag hashtag topic";
const CLASSES: &str = "label class cluster target category group type digit fold split";
const RANGES: &str = "page position pos bp line offset frame index char character coordinate chrom";
const IDS: &str = "id nid key code number no uid uuid";
const NAMES: &str = "name label title symbol";
/// Columns that say something of an edge or of its ends, and are no ends themselves.
const MEASURES: &str = "weight value score count strength frequency freq quantity amount rating distance length cost price total \
    age lat latitude lng lon long longitude x y z size width height color colour type kind relation relationship \
    predicate interaction role description note comment gender sex";
const TIMES: &str = "time timestamp date datetime year month day hour minute week when at t ts epoch created";
const INDEXES: &str = "index idx unnamed row rownum no id";
const OTHERS: &str = "who whom buyer seller country city state station airport word term page url entity object text abstract \
    subject source target from to pt ti py";

/// A column's name, in lower case, cut at punctuation, at capitals and around digits: `userId2` is `user id 2`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Words(pub Vec<String>);

impl Words {
    pub fn of(name: &str) -> Self {
        let (mut words, mut last) = (Vec::<String>::new(), ' ');
        for letter in name.chars().take(200) {
            let goes_on = last.is_alphanumeric()
                && last.is_numeric() == letter.is_numeric()
                && !(last.is_lowercase() && letter.is_uppercase());
            match words.last_mut() {
                _ if !letter.is_alphanumeric() => {}
                Some(word) if goes_on => word.extend(letter.to_lowercase()),
                _ => words.push(letter.to_lowercase().collect()),
            }
            last = letter;
        }
        // In capitals or in lower case, nothing marks where `managerid` divides.
        let divided = |word: String| {
            let stem =
                |end: &'static str| word.strip_suffix(end).filter(|stem| is_known(stem)).zip(Some(end));
            let parts =
                stem("id").or_else(|| stem("name")).map(|(stem, end)| vec![stem.to_owned(), end.to_owned()]);
            parts.unwrap_or_else(|| vec![word])
        };
        Self(words.into_iter().flat_map(divided).collect())
    }

    /// The same without the first use of a word, if it has that word.
    pub fn without(&self, word: &str) -> Option<Self> {
        let at = self.0.iter().position(|own| own == word)?;
        Some(Self([&self.0[..at], &self.0[at + 1..]].concat()))
    }

    /// What the column holds, without words such as `id` and `name`: `user` for `userId`.
    pub fn stem(&self) -> String {
        let telling = self.0.iter().filter(|word| !is_in(IDS, word) && !is_in(NAMES, word));
        Vec::from_iter(telling.map(String::as_str)).join(" ")
    }

    /// Whether any of its words is one that headers have.
    pub fn is_familiar(&self) -> bool {
        self.0.iter().any(|word| is_known(word))
    }

    pub fn is_parent(&self) -> bool {
        self.has(PARENTS)
    }

    pub fn is_relative(&self) -> bool {
        self.has(PEERS) || self.has(PARENTS)
    }

    /// A relative, or an end of an edge.
    pub fn is_peer(&self) -> bool {
        self.is_relative() || ENDS.iter().any(|(a, b)| self.0.iter().any(|word| word == a || word == b))
    }

    pub fn is_thing(&self) -> bool {
        self.has(THINGS)
    }

    pub fn is_person(&self) -> bool {
        self.has(PEOPLE)
    }

    pub fn is_authors(&self) -> bool {
        is_in(AUTHORS, &self.0.concat())
    }

    /// Whether its names are typed by hand, so that one may have several spellings.
    pub fn is_spelt_freely(&self) -> bool {
        self.is_authors() || self.has(SPELT_FREELY)
    }

    /// Whether its numbers stand for kinds.
    pub fn is_class(&self) -> bool {
        self.has(CLASSES)
    }

    /// Whether it has a start and an end that are no nodes.
    pub fn is_range(&self) -> bool {
        self.has(RANGES)
    }

    pub fn is_list(&self) -> bool {
        self.is_authors() || self.0.iter().any(|word| LISTS.split(' ').any(|plural| plural == word))
    }

    pub fn is_id(&self) -> bool {
        self.has(IDS)
    }

    pub fn is_name(&self) -> bool {
        self.has(NAMES)
    }

    pub fn is_measure(&self) -> bool {
        self.0.last().is_some_and(|word| is_in(MEASURES, word))
    }

    pub fn is_time(&self) -> bool {
        self.0.last().is_some_and(|word| is_in(TIMES, word))
    }

    /// Whether it would do for a column that only counts the rows.
    pub fn is_index(&self) -> bool {
        self.0.iter().all(|word| word == "0" || is_in(INDEXES, word))
    }

    fn has(&self, list: &str) -> bool {
        self.0.iter().any(|word| is_in(list, word))
    }
}

fn is_known(word: &str) -> bool {
    let lists = [PARENTS, PEERS, THINGS, PEOPLE, LISTS, IDS, NAMES, MEASURES, TIMES, OTHERS];
    word.len() > 1 && lists.iter().any(|list| is_in(list, word))
}

/// Whether it heads a row or a column that adds up the others.
pub fn is_total(name: &str) -> bool {
    name.len() < 20 && matches!(&*simplified(name), "total" | "totals" | "grandtotal" | "sum")
}

/// In the singular or the plural.
fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word || word.strip_suffix('s') == Some(known))
}

/// Without case, spaces and punctuation.
pub fn simplified(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
