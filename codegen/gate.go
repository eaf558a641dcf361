package codegen

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"
)

// A gate is the filter of a small set. The first, middle and last byte of a word pick
// a cell, which has a bit for each length (mod 16) that the keys of that cell have.
//
// A lexer branches on every answer, and often mispredicts. What it then loses is the
// time until the answer is known, and a gate knows it after four loads.
type gate struct {
	cells    []uint16         // as many as a power of two
	keysOf   map[uint64][]int // the positions of the keys that set bits in each cell
	caseBits uint64
}

// fitGate returns nil if a key is empty, or if the gate could not tell most keys apart.
// It would then not tell them from words like them either.
func fitGate(keys []string, fold bool) *gate {
	// Keys of different lengths share a cell at no cost, so a larger set needs fewer cells for each.
	cells := min(max(min(32*len(keys), 1024), 5*len(keys), 256), 4096)
	g := &gate{make([]uint16, 1<<bits.Len(uint(cells-1))), map[uint64][]int{}, caseBits(fold, 1)}
	distinct := 0
	for i, key := range keys {
		if key == "" {
			return nil
		} else if !g.passes(key) {
			distinct++
		}
		g.admit(key, i)
	}
	if 2*distinct < len(keys) {
		return nil
	}
	return g
}

// admit lets a spelling of the key at a position pass.
func (g *gate) admit(spelling string, position int) {
	cell := g.sample(spelling) % uint64(len(g.cells))
	if g.cells[cell] |= 1 << (len(spelling) % 16); !slices.Contains(g.keysOf[cell], position) {
		g.keysOf[cell] = append(g.keysOf[cell], position)
	}
}

func (g *gate) size() int { return 2 * len(g.cells) }

// sample adds up three bytes of a word that is not empty, with one instruction for each. It is below 2¹⁵.
func (g *gate) sample(word string) uint64 {
	at := func(i int) uint64 { return uint64(word[i]) | g.caseBits }
	n := len(word)
	return at(n-1) + 8*(at(0)+8*at((n-1)/2))
}

func (g *gate) writeSample(block *jen.Group) {
	at := func(i string) expr { return withCaseBit(expr{"key[" + i + "]", "byte"}, g.caseBits).as("uint64") }
	block.Add(code("sample := %s + 8*(%s + 8*%s)", at("n-1"), at("0"), at("(n-1)/2")))
}

func (g *gate) passes(word string) bool {
	return word != "" && g.cells[g.sample(word)%uint64(len(g.cells))]&(1<<(len(word)%16)) != 0
}

func (g *gate) write(block *jen.Group, p searchPrinter, _ text) {
	block.If(g.writeTest(block, p)).Block(p.miss())
}

// writeTest declares sample, and returns the condition under which a query is rejected.
func (g *gate) writeTest(block *jen.Group, p searchPrinter) *jen.Statement {
	block.If(code("n < 1")).Block(p.miss())
	block.Comment("Most words that are not keys end here, on three of their bytes and their length.")
	g.writeSample(block)
	return code("uint32(%s[sample%%%d])&(1<<(n%%16)) == 0", p.name("gate"), len(g.cells))
}

func (g *gate) declare(p searchPrinter) {
	var rows []jen.Code
	for cell, lengths := range g.cells {
		var terms, labels []string
		for ; lengths != 0; lengths &= lengths - 1 {
			terms = append(terms, fmt.Sprint("1<<", bits.TrailingZeros16(lengths)))
		}
		for _, position := range g.keysOf[uint64(cell)] {
			labels = append(labels, p.keys.label(position))
		}
		if terms != nil {
			rows = append(rows, row(fmt.Sprintf("%d: %s", cell, strings.Join(terms, " | ")), strings.Join(labels, ", ")))
		}
	}
	p.declareArray("gate", "a bit for each length, modulo 16, that the keys of a cell have", len(g.cells), jen.Uint16(), rows)
}
