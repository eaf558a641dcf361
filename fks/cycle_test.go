package fks

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"
)

// mapOf returns a Map that shares values, so that a test can point them back to it.
func mapOf[V any](t *testing.T, values []V) *Map[int, V] {
	keys := make([]int, len(values))
	for i := range keys {
		keys[i] = i
	}
	table := noError(Build(keys))(t)
	return noError(WithValues(table, values))(t)
}

// chain returns n nested Maps, and the values of the innermost.
func chain(t *testing.T, n int) (*Map[int, any], []any) {
	last := make([]any, 1)
	m := mapOf(t, last)
	for range n - 1 {
		m = noError(WithValues(m.Table(), []any{m}))(t)
	}
	return m, last
}

type embedder struct{ *Map[int, *embedder] }

func cyclicValues(t *testing.T) map[string]any {
	cases := map[string]any{}
	for _, n := range []int{1, 3, 2000} {
		m, last := chain(t, n)
		last[0] = m
		cases[fmt.Sprint("a ring of ", n)] = m
	}

	copied, last := chain(t, 1)
	last[0] = *copied
	cases["a copy"] = *copied

	type holder struct{ Children Map[int, *holder] }
	h := new(holder)
	h.Children = *mapOf(t, []*holder{h, h})
	cases["a field"] = h

	e := new(embedder)
	e.Map = mapOf(t, []*embedder{e})
	cases["an embedded Map"] = e

	type link struct{ Next any }
	long, last := chain(t, 1)
	last[0] = long
	for range 2000 {
		last[0] = &link{last[0]}
	}
	cases["many pointers"] = long

	all := make([]any, 30)
	for i := range all {
		all[i] = mapOf(t, all[:i+1])
	}
	all[0] = all[len(all)-1]
	cases["many paths"] = all[0]
	return cases
}

func TestCycles(t *testing.T) {
	var group sync.WaitGroup
	for name, value := range cyclicValues(t) {
		group.Go(func() {
			_, err := json.Marshal(value)
			_, ok := errors.AsType[*json.UnsupportedValueError](err)
			if !ok || !strings.Contains(err.Error(), "cycle") || len(err.Error()) > 300 {
				t.Errorf("%s: got the error %.400v", name, err)
			}
			for _, format := range []string{"%v", "%+v", "%#v", "%d"} {
				text := fmt.Sprintf(format, value)
				if !strings.Contains(text, "map[") || strings.Contains(text, "PANIC") {
					t.Errorf("%s: %s printed %.400s", name, format, text)
				}
			}
		})
	}
	group.Wait()

	if jsonCalls.total != 0 || len(jsonCalls.byMap) != 0 {
		t.Errorf("%d calls are still recorded", jsonCalls.total)
	}
	for range printouts.Range {
		t.Fatal("a printout is still recorded")
	}
}

func TestPrintingShortensOnlyCycles(t *testing.T) {
	shared, _ := chain(t, 1)
	values := []any{shared, shared, nil}
	m := mapOf(t, values)
	values[2] = m
	const want = "map[0:map[0:<nil>] 1:map[0:<nil>] 2:map[...]]"
	got := fmt.Sprint(m, m)
	if got != want+" "+want {
		t.Errorf("got %s, want %s twice", got, want)
	}
}

func TestDeepMapsInManyGoroutines(t *testing.T) {
	const depth = 1500
	m, _ := chain(t, depth)
	wantJSON := strings.Repeat(`{"0":`, depth) + "null" + strings.Repeat("}", depth)
	wantText := strings.Repeat("map[0:", depth) + "<nil>" + strings.Repeat("]", depth)
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			data, err := json.Marshal(m)
			if string(data) != wantJSON || fmt.Sprint(m) != wantText {
				t.Errorf("the output is wrong (error: %.400v)", err)
			}
		})
	}
	group.Wait()
}

func TestNestingBeyondJSON(t *testing.T) {
	m, _ := chain(t, 2*maxNesting)
	_, err := json.Marshal(m)
	if !errors.Is(err, errTooDeep) {
		t.Errorf("got the error %.400v", err)
	}
}

// A countdown goes back to its Map a limited number of times.
type countdown struct {
	left int
	m    *Map[int, *countdown]
}

func (c *countdown) MarshalJSON() ([]byte, error) {
	if c.left == 0 {
		return []byte("0"), nil
	}
	c.left--
	return json.Marshal(c.m)
}

func TestValueThatEndsItsOwnCycle(t *testing.T) {
	c := &countdown{left: 100}
	c.m = mapOf(t, []*countdown{c})
	noError(json.Marshal(c.m))(t)
}
