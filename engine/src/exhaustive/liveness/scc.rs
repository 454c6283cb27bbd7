//! A directed graph and its strongly connected components (SCCs).

use crate::{Budget, Stop};

/// An edge is its target's number, plus this if its step is counted.
pub const COUNTED: u32 = 1 << 31;
/// Marks a vertex whose component is complete; the other bits then name the component.
const DONE: u32 = 1 << 31;
const VERTICES_BETWEEN_POLLS: u32 = 1 << 16;

/// Vertex `i` has the edges `edges[starts[i]..starts[i + 1]]`.
pub struct Graph {
    pub starts: Vec<usize>,
    pub edges: Vec<u32>,
}

/// A vertex on the depth-first stack.
struct Frame {
    vertex: u32,
    number: u32,
    next_edge: usize,
}

impl Graph {
    pub fn from_pairs(vertices: usize, pairs: Vec<(u32, u32)>) -> Self {
        let (mut starts, mut edges) = (vec![0; vertices + 1], vec![0; pairs.len()]);
        pairs.iter().for_each(|pair| starts[pair.0 as usize] += 1);
        (1..=vertices).for_each(|vertex| starts[vertex] += starts[vertex - 1]);
        for (from, to) in pairs {
            starts[from as usize] -= 1;
            edges[starts[from as usize]] = to;
        }
        Self { starts, edges }
    }

    pub fn edges_of(&self, vertex: u32) -> &[u32] {
        &self.edges[self.starts[vertex as usize]..self.starts[vertex as usize + 1]]
    }

    /// Tarjan's algorithm. Each component is visited after all that it leads to, with the names of
    /// the components so far. Returns for each vertex one that stands for its component.
    pub fn components(
        &self,
        budget: &Budget,
        mut visit: impl FnMut(&[u32], &[u32]),
    ) -> Result<Vec<u32>, Stop> {
        let mut low: Vec<u32> = budget.zeros(self.starts.len() - 1)?;
        let (mut frames, mut open, mut visited) = (Vec::<Frame>::new(), Vec::new(), 0);
        // Most edges lead to later vertices, so starting from the last keeps the stack shallow and
        // the memory accesses close together.
        for root in (0..low.len() as u32).rev() {
            let mut unvisited = (low[root as usize] == 0).then_some(root);
            loop {
                if let Some(vertex) = unvisited.take() {
                    visited += 1;
                    if visited % VERTICES_BETWEEN_POLLS == 0 {
                        budget.poll()?;
                    }
                    low[vertex as usize] = visited;
                    open.push(vertex);
                    frames.push(Frame {
                        vertex,
                        number: visited,
                        next_edge: self.starts[vertex as usize],
                    });
                }
                let Some(frame) = frames.last_mut() else { break };
                let vertex = frame.vertex as usize;
                while frame.next_edge < self.starts[vertex + 1] {
                    let target = self.edges[frame.next_edge] & !COUNTED;
                    if low[target as usize] == 0 {
                        unvisited = Some(target);
                        break;
                    }
                    low[vertex] = low[vertex].min(low[target as usize]);
                    frame.next_edge += 1;
                }
                if unvisited.is_some() {
                    continue;
                }
                if low[vertex] == frame.number {
                    let start =
                        open.iter().rposition(|&member| member == frame.vertex).unwrap_or(0);
                    open[start..]
                        .iter()
                        .for_each(|&member| low[member as usize] = DONE | frame.vertex);
                    visit(&open[start..], &low);
                    open.truncate(start);
                }
                frames.pop();
            }
        }
        low.iter_mut().for_each(|name| *name &= !DONE);
        Ok(low)
    }
}
