package fks

import (
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"sync"
	"weak"

	"github.com/fksgen/fksgen/internal/perfect"
)

// Key is any string or integer type.
type Key interface{ ~string | Integer }

// Integer is any integer type.
type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// DuplicateError reports two equal keys. Second is the position of the
// first key that repeats an earlier one, and First is that of the earlier one.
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

// quoteDuplicate adds the keys to the message of a *DuplicateError, for a caller who has no slice to find them in.
func quoteDuplicate[K Key](err error, keys []K) error {
	if e, ok := errors.AsType[*DuplicateError](err); ok {
		id := weak.Make(e)
		quotedKeys.Store(id, quote(keys[e.First])+" and "+quote(keys[e.Second]))
		runtime.AddCleanup(e, func(id weak.Pointer[DuplicateError]) { quotedKeys.Delete(id) }, id)
	}
	return err
}

func quote[K Key](key K) string {
	if isString[K]() {
		return strconv.Quote(stringOf(key))
	}
	return fmt.Sprint(key)
}

// A keyType is the underlying type of the keys, as an index in keyKinds.
type keyType uint8

const stringKeys keyType = 0

// keyKinds is part of the saved format, so its order must not change.
var keyKinds = [...]reflect.Kind{
	reflect.String,
	reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64,
	reflect.Uint, reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64, reflect.Uintptr,
}

func keyTypeOf[K Key]() keyType {
	return keyType(slices.Index(keyKinds[:], reflect.TypeFor[K]().Kind()))
}

func isString[K Key]() bool { return reflect.TypeFor[K]().Kind() == reflect.String }

// signBit returns the sign bit of a signed integer type, and 0 for any other type.
func signBit[K Key]() uint64 {
	if t := reflect.TypeFor[K](); reflect.Int <= t.Kind() && t.Kind() <= reflect.Int64 {
		return 1 << (t.Bits() - 1)
	}
	return 0
}

// findDuplicate returns a *DuplicateError if two keys are equal.
func findDuplicate[K Key](keys []K, fold bool) error {
	if fold && isString[K]() {
		return firstRepeat(len(keys), func(i int) string { return Fold(stringOf(keys[i])) })
	}
	return firstRepeat(len(keys), func(i int) K { return keys[i] })
}

func firstRepeat[T comparable](n int, at func(int) T) error {
	if first, second, found := perfect.FirstRepeat(n, at); found {
		return &DuplicateError{First: first, Second: second}
	}
	return nil
}
