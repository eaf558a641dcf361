package fks

import "testing"

// checkEmpty calls every method of the empty tables and maps of one key type.
func checkEmpty[K Key](t *testing.T, queries ...K) {
	built, err := Build([]K{})
	if err != nil {
		t.Fatal(err)
	}
	saved, _ := built.MarshalBinary()
	opened, err := Open[K](string(saved))
	if err != nil {
		t.Fatal(err)
	}
	for _, table := range []*Table[K]{{}, built, opened} {
		m := &Map[K, int]{table: *table}
		positions := make([]int, len(queries))
		table.LookupAll(queries, positions)
		for n, query := range queries {
			i, inTable := table.Lookup(query)
			v, inMap := m.Lookup(query)
			if i != 0 || inTable || table.Contains(query) || positions[n] != -1 || v != 0 || inMap || m.Contains(query) || m.Get(query) != 0 {
				t.Errorf("an empty table has the %T %[1]v", query)
			}
		}
		_, inTable := table.LookupBytes([]byte("a"))
		_, inMap := m.LookupBytes([]byte("a"))
		if inTable || inMap || table.Len()+m.Len()+table.Stats().Keys+m.Stats().Keys != 0 {
			t.Errorf("%T is not empty", table)
		}
		for key := range m.All() {
			t.Errorf("an empty map yields %v", key)
		}
	}
}

// On a 32-bit machine a string has the size of an int64, so these integers would be read as text at a wild address.
func TestEmptyTablesOfEveryKeyType(t *testing.T) {
	checkEmpty(t, "", "a", "a key of more than sixteen bytes")
	checkEmpty[int64](t, 0, -1, 5<<32|8)
	checkEmpty[uint64](t, 0, 1<<64-1, 5<<32|8)
	checkEmpty(t, 0, -1)
	checkEmpty[int8](t, 0, -1)
	checkEmpty[int16](t, 0, -1)
	checkEmpty[int32](t, 0, -1)
	checkEmpty[uint](t, 0, 1)
	checkEmpty[uint8](t, 0, 1)
	checkEmpty[uint16](t, 0, 1)
	checkEmpty[uint32](t, 0, 1)
	checkEmpty[uintptr](t, 0, 1)
}
