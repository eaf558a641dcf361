package fks

import (
	"reflect"
	"slices"
)

// Key is any string or integer type.
type Key interface{ ~string | Integer }

// Integer is any integer type.
type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 |
		~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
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
	kind := reflect.TypeFor[K]().Kind()
	return keyType(slices.Index(keyKinds[:], kind))
}

func isString[K Key]() bool { return reflect.TypeFor[K]().Kind() == reflect.String }

// signBit returns the sign bit of a signed integer type, and 0 for any other type.
func signBit[K Key]() uint64 {
	t := reflect.TypeFor[K]()
	if reflect.Int <= t.Kind() && t.Kind() <= reflect.Int64 {
		return 1 << (t.Bits() - 1)
	}
	return 0
}
