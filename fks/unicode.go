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
	folder  *casefold.Folder
	longest uint64    // the length of the longest query that can match
	buffers sync.Pool // holds a *[]byte for a query that is too long for the stack
}

// maxFolds limits what opening a table allocates. Unicode has about 1,500 folds.
const maxFolds = 1 << 14

// putFolds writes the section that holds the folds, sorted by the letter that each replaces.
func putFolds(data []byte, folds map[rune]rune) {
	for i, from := range slices.Sorted(maps.Keys(folds)) {
		fold := data[i*foldSize:]
		littleEndian.PutUint32(fold[0:], uint32(from))
		littleEndian.PutUint32(fold[4:], uint32(folds[from]))
	}
}

// readFolding reads the section that holds the folds.
func readFolding(data []byte, longestKey uint64) (*unicodeFolding, error) {
	folds := make(map[rune]rune, len(data)/foldSize)
	for fold := range slices.Chunk(data, foldSize) {
		from := rune(littleEndian.Uint32(fold[0:]))
		to := rune(littleEndian.Uint32(fold[4:]))
		if from < utf8.RuneSelf || !utf8.ValidRune(to) || utf8.RuneLen(to) > utf8.RuneLen(from) {
			return nil, errors.New("a case folding is not valid")
		}
		folds[from] = to
	}
	return &unicodeFolding{
		folder:  casefold.NewFolder(folds),
		longest: casefold.MaxGrowth * longestKey,
	}, nil
}

// findFolded looks up a query that has missed as it was spelled.
func (x *index) findFolded(key string) uint64 {
	u := x.unicode
	if uint64(len(key)) > u.longest || casefold.IsASCII(key) {
		return missing
	}

	// Folding never lengthens a key, so most keys can be folded on the stack.
	var onStack [128]byte
	if len(key) <= len(onStack) {
		folded := u.folder.Append(onStack[:0], key)
		return x.findAnyString(asString(folded), false)
	}

	buffer, ok := u.buffers.Get().(*[]byte)
	if !ok {
		buffer = new([]byte)
	}
	defer u.buffers.Put(buffer)
	*buffer = u.folder.Append((*buffer)[:0], key)
	return x.findAnyString(asString(*buffer), false)
}
