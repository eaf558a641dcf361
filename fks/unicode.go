package fks

import (
	"errors"
	"maps"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/fksgen/fksgen/internal/casefold"
)

// A unicodeFolding folds the letters of a query that are outside ASCII. The slots hold the keys
// folded, and ignore the case of ASCII. A query is first looked up as it is, which answers
// ASCII and most lower-case letters, and only a miss is folded and looked up again.
type unicodeFolding struct {
	*casefold.Folder
	longest uint64    // the length of the longest query that can match
	buffers sync.Pool // for the queries that are too long for the stack
}

// maxFolds limits what opening a table allocates. Unicode has about 1,500 folds.
const maxFolds = 1 << 14

func appendFolds(dst []byte, folds map[rune]rune) []byte {
	for _, from := range slices.Sorted(maps.Keys(folds)) {
		dst = littleEndian.AppendUint32(littleEndian.AppendUint32(dst, uint32(from)), uint32(folds[from]))
	}
	return dst
}

func readFolding(data []byte, longestKey uint64) (*unicodeFolding, error) {
	folds := make(map[rune]rune, len(data)/foldSize)
	for fold := range slices.Chunk(data, foldSize) {
		from, to := rune(littleEndian.Uint32(fold)), rune(littleEndian.Uint32(fold[4:]))
		if from < utf8.RuneSelf || !utf8.ValidRune(to) || utf8.RuneLen(to) > utf8.RuneLen(from) {
			return nil, errors.New("a case folding is not valid")
		}
		folds[from] = to
	}
	return &unicodeFolding{Folder: casefold.NewFolder(folds), longest: casefold.MaxGrowth * longestKey}, nil
}

// findFolded looks up a query that has missed as it was spelled.
func (x *index) findFolded(key string) (int, bool) {
	u := x.unicode
	if uint64(len(key)) > u.longest || casefold.IsASCII(key) {
		return 0, false
	}
	var short [128]byte
	if len(key) <= len(short) {
		return x.findAny(asString(u.Append(short[:0], key)), false)
	}
	long, ok := u.buffers.Get().(*[]byte)
	if !ok {
		long = new([]byte)
	}
	defer u.buffers.Put(long)
	*long = u.Append((*long)[:0], key)
	return x.findAny(asString(*long), false)
}
