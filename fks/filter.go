package fks

// A byteFilter rejects most strings that are not keys, from their length and the bytes at their ends.
// A small set is often a lexer's keywords, which most queries miss. The filter gives that answer
// before the hash would, and so spares most of the cost of a mispredicted branch.
//
// The two bytes choose a cell, which has a bit for the length, modulo 16, of each of its keys.
type byteFilter [256]uint16

// A table has a filter if it has this many keys. For fewer, the filter would be much of its memory.
// For more, so many bits would be set that it would cost more time than it saves.
const (
	minFilteredKeys = 12
	maxFilteredKeys = 512
)

// newByteFilter returns the filter for the keys of x, or nil if it should have none.
func newByteFilter(x *index) *byteFilter {
	keys := int(x.header.Keys)
	if x.inlineBelow == 0 || keys < minFilteredKeys || keys > maxFilteredKeys {
		return nil
	}

	f := new(byteFilter)
	for i := range keys {
		if key := x.stringAt(i); key != "" {
			f[cellOf(key)] |= 1 << (len(key) % 16)
		}
	}
	return f
}

func cellOf(key string) byte { return key[0] + 8*key[len(key)-1] }

// rejects reports whether key is certainly not in the table.
func (f *byteFilter) rejects(key string) bool {
	return len(key) > 0 && uint32(f[cellOf(key)])&(1<<(len(key)%16)) == 0
}
