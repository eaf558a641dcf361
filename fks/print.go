package fks

import (
	"fmt"
	"maps"
	"reflect"
	"sync"
)

// Format implements [fmt.Formatter]. It prints t as a slice of its keys.
func (t Table[K]) Format(f fmt.State, verb rune) {
	keys := make([]K, t.Len())
	for key, i := range t.All() {
		keys[i] = key
	}
	fmt.Fprintf(f, fmt.FormatString(f, verb), keys)
}

// Format implements [fmt.Formatter]. It prints m as a Go map, with the keys sorted.
// Where a value leads back to m, it prints map[...].
func (m Map[K, V]) Format(f fmt.State, verb rune) {
	p := printoutOf(f)
	id := identify(m.values)
	if p.open[id] {
		p.hasCycle = true
	}
	// Maps that all point to each other have too many paths to print, so after a cycle none is repeated.
	if p.hasCycle && p.seen[id] && m.Len() > 0 {
		fmt.Fprint(f, "map[...]")
		return
	}

	p.seen[id] = true
	p.open[id] = true
	defer delete(p.open, id)
	format := "%v" + fmt.FormatString(f, verb) + "%v"
	fmt.Fprintf(f, format, startMark{printout: p}, maps.Collect(m.All()), endMark{})
}

// A printout records the Maps that have been reached from an outermost one. Package fmt ends a cycle by
// printing an inner pointer as an address, but for a pointer to a Map it calls Format instead.
type printout struct {
	seen     map[identity]bool
	open     map[identity]bool // the Maps whose values are being printed
	hasCycle bool
}

// printouts maps the fmt.State that is printing the values of a Map to its *printout.
// All operands of one Fprintf get the same State, which is how an inner Map finds the outer ones.
var printouts sync.Map

// printoutOf returns the printout that f is part of, or a new one.
func printoutOf(f fmt.State) *printout {
	// A State from outside package fmt may not be usable as a key.
	if reflect.TypeOf(f).Kind() == reflect.Pointer {
		p, ok := printouts.Load(f)
		if ok {
			return p.(*printout)
		}
	}
	return &printout{seen: map[identity]bool{}, open: map[identity]bool{}}
}

// A startMark prints nothing, and adds its State to printouts.
type startMark struct{ printout *printout }

func (s startMark) Format(f fmt.State, _ rune) { printouts.Store(f, s.printout) }

// An endMark removes its State from printouts. That cannot wait until Fprintf returns,
// because another goroutine may have the State by then.
type endMark struct{}

func (endMark) Format(f fmt.State, _ rune) { printouts.Delete(f) }
