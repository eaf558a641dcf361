package fks

import (
	"fmt"
	"reflect"

	"github.com/fksgen/fksgen/internal/perfect"
)

// Key is any string or integer type.
type Key interface{ ~string | Integer }

// Integer is any integer type.
type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// DuplicateError reports two equal keys. Of all such pairs it holds the one
// that a reader going through the keys in order meets first.
type DuplicateError struct {
	First, Second int // positions in the keys
}

func (e *DuplicateError) Error() string {
	return fmt.Sprintf("fks: the keys at positions %d and %d are equal", e.First, e.Second)
}

// A type switch cannot see through named types, so these use reflection.
// It does not allocate.

func isString[K Key]() bool { return reflect.TypeFor[K]().Kind() == reflect.String }

func stringOf[K Key](key K) string {
	if s, ok := any(key).(string); ok {
		return s
	}
	return reflect.ValueOf(key).String()
}

func stringsOf[K Key](keys []K) []string {
	text, ok := any(keys).([]string)
	if !ok {
		for _, key := range keys {
			text = append(text, stringOf(key))
		}
	}
	return text
}

func integerOf[K Key](key K) uint64 {
	v := reflect.ValueOf(key)
	if v.CanInt() {
		return uint64(v.Int())
	}
	return v.Uint()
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
