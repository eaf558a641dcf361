package systems

import (
	"strings"
	"testing"
)

// An oracle is a map that has been filled on the system that runs the test.
type oracle[K comparable] struct {
	values     map[K]int
	ignoreCase bool
	// isPartial says that a key or a value does not fit this machine, so that only lookups can be compared.
	isPartial bool
}

func newOracle[K comparable](ignoreCase bool) *oracle[K] {
	return &oracle[K]{values: map[K]int{}, ignoreCase: ignoreCase}
}

func (o *oracle[K]) fold(key K) K {
	if text, ok := any(key).(string); ok && o.ignoreCase {
		return any(strings.ToLower(text)).(K)
	}
	return key
}

// add adds an entry, unless an earlier one has its key.
func (o *oracle[K]) add(key K, value int64) {
	o.isPartial = o.isPartial || !fits(value)
	if _, ok := o.values[o.fold(key)]; !ok {
		o.values[o.fold(key)] = int(value)
	}
}

func fits(n int64) bool { return int64(int(n)) == n }

func truncate(n int64) int { return int(n) }

type table[K comparable, V ~int] interface {
	Lookup(K) (V, bool)
	Len() int
	Key(int) K
	All() func(func(K, V) bool)
}

func compare[K comparable, V ~int](t *testing.T, table table[K, V], o *oracle[K], queries []K) {
	for _, query := range queries {
		want, isKey := o.values[o.fold(query)]
		if got, ok := table.Lookup(query); int(got) != want || ok != isKey {
			t.Errorf("Lookup(%v) = %v, %v; want %v, %v", query, got, ok, want, isKey)
		}
	}
	if o.isPartial {
		return
	}

	yielded := 0
	table.All()(func(key K, value V) bool {
		if want, isKey := o.values[o.fold(key)]; int(value) != want || !isKey {
			t.Errorf("All yields %v, %v; want the value %v", key, value, want)
		}
		yielded++
		return true
	})
	if yielded != len(o.values) {
		t.Errorf("All yields %d keys; want %d", yielded, len(o.values))
	}

	reverse, ok := table.(interface{ KeyOf(V) (K, bool) })
	if !ok {
		return
	}
	hasValue := map[V]bool{}
	for _, value := range o.values {
		hasValue[V(value)] = true
	}
	for value := V(0); value < 200; value++ {
		key, ok := reverse.KeyOf(value)
		if ok != hasValue[value] || ok && o.values[o.fold(key)] != int(value) {
			t.Errorf("KeyOf(%v) = %v, %v", value, key, ok)
		}
	}
}

// compareKeys checks a table whose values are not positions.
func compareKeys[K comparable, V ~int](t *testing.T, table table[K, V], o *oracle[K]) {
	listed := map[K]bool{}
	for i := 0; i < table.Len(); i++ {
		listed[o.fold(table.Key(i))] = true
	}
	if !o.isPartial && (table.Len() != len(o.values) || len(listed) != len(o.values)) {
		t.Errorf("Len is %d, and Key gives %d different keys; want %d", table.Len(), len(listed), len(o.values))
	}
}
