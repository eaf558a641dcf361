package fks

import "unsafe"

// This file holds every use of unsafe. Each is a conversion that saves a copy, or one that
// generics cannot express without reflection. All indexing keeps its bounds checks.

const stringSize = unsafe.Sizeof("")

// mayBeString reports whether K has the size of a string. The compiler knows the answer,
// and so drops the code for the other kind of key.
func mayBeString[K Key](key K) bool { return unsafe.Sizeof(key) == stringSize }

// onlyStringsHaveStringSize is false on a 32-bit machine, where an int64 is as large as a string.
const onlyStringsHaveStringSize = stringSize > 8

// stringOf, stringsOf and fromString require that K is a string type.

func stringOf[K Key](key K) string       { return *(*string)(unsafe.Pointer(&key)) }
func stringsOf[K Key](keys []K) []string { return *(*[]string)(unsafe.Pointer(&keys)) }
func fromString[K Key](s string) K       { return *(*K)(unsafe.Pointer(&s)) }

// integerOf extends an integer key to 64 bits. sign must be signBit[K]().
// Flipping the sign bit and then subtracting it copies that bit into all the higher bits.
func integerOf[K Key](key K, sign uint64) uint64 {
	p := unsafe.Pointer(&key)
	switch unsafe.Sizeof(key) {
	case 1:
		return (uint64(*(*uint8)(p)) ^ sign) - sign
	case 2:
		return (uint64(*(*uint16)(p)) ^ sign) - sign
	case 4:
		return (uint64(*(*uint32)(p)) ^ sign) - sign
	}
	return *(*uint64)(p)
}

// fromInteger converts n to K, which must be an integer type. It drops the bits that do not fit.
func fromInteger[K Key](n uint64) (key K) {
	p := unsafe.Pointer(&key)
	switch unsafe.Sizeof(key) {
	case 1:
		*(*uint8)(p) = uint8(n)
	case 2:
		*(*uint16)(p) = uint16(n)
	case 4:
		*(*uint32)(p) = uint32(n)
	default:
		*(*uint64)(p) = n
	}
	return key
}

// asString returns b as a string. The bytes must not change while the string is in use.
func asString(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// asBytes returns s as bytes, which must not be changed.
func asBytes(s string) []byte { return unsafe.Slice(unsafe.StringData(s), len(s)) }

// A byteArray is an element of a section of the data. It needs no alignment and holds no pointer,
// so any bytes can be viewed as one.
type byteArray interface {
	smallBucket | largeBucket | integerSlot | stringSlot | offset | [integerSize]byte
}

// asSliceOf returns b as a slice of T. It ignores any bytes after the last whole element.
func asSliceOf[T byteArray](b []byte) []T {
	var element T
	count := len(b) / len(element)
	if count == 0 {
		return nil
	}
	first := (*T)(unsafe.Pointer(unsafe.SliceData(b)))
	return unsafe.Slice(first, count)
}
