package fks

import (
	"errors"
	"fmt"
	"runtime"
	"strconv"
	"sync"
	"weak"

	"github.com/fksgen/fksgen/internal/perfect"
)

// DuplicateError reports two equal keys. Second is the position of the first key
// that repeats an earlier key, and First is the position of that earlier key.
type DuplicateError struct {
	First, Second int
}

func (e *DuplicateError) Error() string {
	message := fmt.Sprintf("fks: the keys at positions %d and %d are equal", e.First, e.Second)
	if keys, ok := quotedKeys.Load(weak.Make(e)); ok {
		return fmt.Sprint(message, ": ", keys)
	}
	return message
}

// quotedKeys holds the keys of a *DuplicateError, as text, for as long as that error is reachable.
// Programs compare the struct and assert its type, so it can neither gain a field nor be wrapped.
var quotedKeys sync.Map

// quoteDuplicate returns err. If err is a *DuplicateError, it first adds the two keys to the
// message, for a caller who has no slice to find them in.
func quoteDuplicate[K Key](err error, keys []K) error {
	duplicate, ok := errors.AsType[*DuplicateError](err)
	if !ok {
		return err
	}

	id := weak.Make(duplicate)
	text := quote(keys[duplicate.First]) + " and " + quote(keys[duplicate.Second])
	quotedKeys.Store(id, text)
	runtime.AddCleanup(duplicate, forgetQuotedKeys, id)
	return err
}

func forgetQuotedKeys(id weak.Pointer[DuplicateError]) { quotedKeys.Delete(id) }

// quote returns a key as a message shows it.
func quote[K Key](key K) string {
	if isString[K]() {
		return strconv.Quote(stringOf(key))
	}
	return fmt.Sprint(key)
}

// findDuplicate returns a *DuplicateError if two keys are equal.
// If fold is set, it ignores the case of ASCII letters.
func findDuplicate[K Key](keys []K, fold bool) error {
	var first, second int
	var found bool
	if fold && isString[K]() {
		foldedKey := func(i int) string { return Fold(stringOf(keys[i])) }
		first, second, found = perfect.FirstRepeat(len(keys), foldedKey)
	} else {
		key := func(i int) K { return keys[i] }
		first, second, found = perfect.FirstRepeat(len(keys), key)
	}

	if !found {
		return nil
	}
	return &DuplicateError{First: first, Second: second}
}
