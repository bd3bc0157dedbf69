//! DOT's grammar, by recursive descent. What the statements mean is up to [`Graph`].

use std::{mem, ops::Range};

use netatlas_model::{Error, Network, Result};

use super::{
    attributes::Settings,
    graph::{End, Graph},
    lexer::{Id, Keyword, Lexer, Token},
};
use crate::{
    builder::assign,
    text::{excerpt, place},
};

pub fn read(text: &str) -> Result<Network> {
    let mut parser =
        Parser { lexer: Lexer::new(text), token: Token::End, graph: Graph::new(), ends: Vec::new() };
    parser.file().map_err(|error| error.at(place(text, parser.lexer.token_offset())))?;
    parser.graph.finish()
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    /// The next token to be used.
    token: Token<'a>,
    graph: Graph<'a>,
    /// A stack of the nodes that the open statements have named.
    ends: Vec<End<'a>>,
}

impl<'a> Parser<'a> {
    /// `[strict] (graph | digraph) [ID] { statements }`
    fn file(&mut self) -> Result<()> {
        self.advance()?;
        let strict = self.accept_keyword(Keyword::Strict)?;
        let directed = self.accept_keyword(Keyword::Digraph)?;
        if !directed && !self.accept_keyword(Keyword::Graph)? {
            return Err(self.expected("graph or digraph"));
        }
        let name = self.accept_id()?.unwrap_or_default();
        self.graph.declare(name.text, directed, strict);
        self.block()?;
        self.accept(b';')?;
        match self.token {
            Token::End => Ok(()),
            Token::Keyword(Keyword::Strict | Keyword::Graph | Keyword::Digraph) => {
                Err(Error::new("expected one graph, found a second; give each its own file"))
            }
            _ => Err(self.expected("the end of the file after the graph's closing }")),
        }
    }

    fn block(&mut self) -> Result<()> {
        self.require(b'{')?;
        while !self.accept(b'}')? {
            if !self.accept(b';')? {
                self.statement()?;
            }
        }
        Ok(())
    }

    fn statement(&mut self) -> Result<()> {
        if let Token::Keyword(kind @ (Keyword::Graph | Keyword::Node | Keyword::Edge)) = self.token {
            self.advance()?;
            if self.token != Token::Symbol(b'[') {
                return Err(self.expected("[ after a keyword (as a name, it needs quotes)"));
            }
            let settings = self.settings()?;
            return match kind {
                Keyword::Node => self.graph.set_node_defaults(&settings),
                Keyword::Edge => self.graph.set_edge_defaults(&settings),
                _ => {
                    settings.into_iter().for_each(|(name, value)| self.graph.set(&name, value));
                    Ok(())
                }
            };
        }

        let first = self.accept_id()?;
        if let Some(name) = &first
            && self.accept(b'=')?
        {
            let value = self.id("a value after =")?;
            self.graph.set(&name.text, value);
            return Ok(());
        }
        self.nodes_or_edges(first)
    }

    /// `operand (-- operand)* [settings]`, of which the first name has been taken.
    fn nodes_or_edges(&mut self, first: Option<Id<'a>>) -> Result<()> {
        let base = self.ends.len();
        let mut chain = Vec::with_capacity(2);
        chain.push(self.operand(first, "a statement or }")?);
        while self.accept_edge_operator()? {
            let first = self.accept_id()?;
            chain.push(self.operand(first, "a node or a subgraph to end the edge")?);
        }
        let settings = self.settings()?;

        if chain.len() == 1 {
            self.ends[base..].iter().try_for_each(|end| self.graph.set_node(end.node, &settings))?;
        }
        for pair in chain.windows(2) {
            let (tails, heads) = (self.nodes_of(&pair[0])?, self.nodes_of(&pair[1])?);
            self.graph.connect(&self.ends[tails], &self.ends[heads], &settings)?;
        }
        self.ends.truncate(base);
        Ok(())
    }

    /// A subgraph, or nodes with commas between them, which Graphviz accepts beyond its grammar.
    fn operand(&mut self, first: Option<Id<'a>>, expectation: &str) -> Result<Operand> {
        let Some(first) = first else { return self.subgraph(expectation).map(Operand::Subgraph) };
        let start = self.ends.len();
        self.end(first)?;
        while self.accept(b',')? {
            let name = self.id("a node after the comma")?;
            self.end(name)?;
        }
        Ok(Operand::Nodes(start..self.ends.len()))
    }

    fn nodes_of(&mut self, operand: &Operand) -> Result<Range<usize>> {
        match *operand {
            Operand::Nodes(ref range) => Ok(range.clone()),
            Operand::Subgraph(subgraph) => {
                let start = self.ends.len();
                self.ends.extend(self.graph.members(subgraph)?);
                Ok(start..self.ends.len())
            }
        }
    }

    /// `name [: port [: compass point]]`
    fn end(&mut self, name: Id<'a>) -> Result<()> {
        let node = self.graph.node(name)?;
        let mut port = None;
        if self.accept(b':')? {
            let mut text = self.id("a port after :")?.text;
            if self.accept(b':')? {
                text = format!("{text}:{}", self.id("a compass point after :")?.text).into();
            }
            port = Some(text);
        }
        self.ends.push(End { node, port });
        Ok(())
    }

    /// `[subgraph [ID]] { statements }`
    fn subgraph(&mut self, expectation: &str) -> Result<usize> {
        let name = match self.token {
            Token::Keyword(Keyword::Subgraph) => self.advance().and_then(|()| self.accept_id())?,
            Token::Symbol(b'{') => None,
            _ => return Err(self.expected(expectation)),
        };
        let subgraph = self.graph.open(name.map(|name| name.text))?;
        self.block()?;
        self.graph.close();
        Ok(subgraph)
    }

    /// Any number of `[name = value, …]`.
    fn settings(&mut self) -> Result<Settings<'a>> {
        let mut settings = Settings::new();
        while self.accept(b'[')? {
            while !self.accept(b']')? {
                let name = self.id("an attribute's name or ]")?;
                self.require(b'=')?;
                let value = self.id("a value after =")?;
                assign(&mut settings, self.graph.names.share(&name.text), value)?;
                if !self.accept(b',')? {
                    self.accept(b';')?;
                }
            }
        }
        Ok(settings)
    }

    fn advance(&mut self) -> Result<()> {
        self.token = self.lexer.next_token()?;
        Ok(())
    }

    fn advance_if(&mut self, wanted: bool) -> Result<bool> {
        if wanted {
            self.advance()?;
        }
        Ok(wanted)
    }

    fn accept(&mut self, symbol: u8) -> Result<bool> {
        self.advance_if(matches!(self.token, Token::Symbol(next) if next == symbol))
    }

    fn accept_keyword(&mut self, keyword: Keyword) -> Result<bool> {
        self.advance_if(self.token == Token::Keyword(keyword))
    }

    fn accept_edge_operator(&mut self) -> Result<bool> {
        let Token::EdgeOperator { directed } = self.token else { return Ok(false) };
        match (self.graph.is_directed(), directed) {
            (true, false) => Err(self.expected("-> in a digraph")),
            (false, true) => Err(self.expected("-- in an undirected graph")),
            _ => self.advance_if(true),
        }
    }

    #[inline(always)]
    fn accept_id(&mut self) -> Result<Option<Id<'a>>> {
        let Token::Id(id) = &mut self.token else { return Ok(None) };
        let id = mem::take(id);
        self.advance()?;
        Ok(Some(id))
    }

    #[inline(always)]
    fn id(&mut self, expectation: &str) -> Result<Id<'a>> {
        self.accept_id()?.ok_or_else(|| self.expected(expectation))
    }

    fn require(&mut self, symbol: u8) -> Result<()> {
        if self.accept(symbol)? { Ok(()) } else { Err(self.expected(&char::from(symbol).to_string())) }
    }

    fn expected(&self, expectation: &str) -> Error {
        let found = match &self.token {
            Token::End => "the end of the file".to_owned(),
            Token::Id(id) => excerpt(&id.text),
            _ => excerpt(self.lexer.token_text()),
        };
        Error::new(format!("expected {expectation}, found {found}"))
    }
}

/// What stands on either side of an edge operator.
enum Operand {
    /// A part of the parser's `ends`.
    Nodes(Range<usize>),
    Subgraph(usize),
}
