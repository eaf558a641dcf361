package fks

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"strings"
)

func checksum(data []byte) uint32 { return crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli)) }

// AppendBinary appends the saved form of t to b. The bytes are the same on
// every machine, and every later release of this package can open them.
// The error is always nil.
func (t *Table[K]) AppendBinary(b []byte) ([]byte, error) {
	data := t.index.data
	if data == nil {
		data = (&header{KeyType: keyTypeOf[K]()}).newData()
	}
	b = append(slices.Grow(b, len(data)+checksumSize), data...)
	return littleEndian.AppendUint32(b, checksum(data)), nil
}

// MarshalBinary returns the saved form of t, as [Table.AppendBinary] writes it.
func (t *Table[K]) MarshalBinary() ([]byte, error) { return t.AppendBinary(nil) }

// UnmarshalBinary replaces t with the saved table in data, and keeps no reference to data.
// It returns the same errors as [Open], and then leaves t as it was.
// It must not be called while t is in use.
func (t *Table[K]) UnmarshalBinary(data []byte) error {
	opened, err := Open[K](string(data))
	if err == nil {
		*t = *opened
	}
	return err
}

// Open returns the table that [Table.MarshalBinary] saved in data. The table
// uses data in place, so opening it takes little more than verifying the checksum.
// That suits a string from //go:embed.
//
// K must have the same underlying type as the keys that were saved. Open returns an error
// if it does not, or if the data is damaged, truncated or from a newer version of the format.
func Open[K Key](data string) (*Table[K], error) {
	body, err := openEnvelope(asBytes(data))
	if err != nil {
		return nil, err
	}
	var h header
	if _, err := binary.Decode(body, littleEndian, &h); err != nil {
		return nil, damaged("its header is incomplete")
	}
	if err := h.check(); err != nil {
		return nil, damaged(err.Error())
	}
	if want := keyTypeOf[K](); h.KeyType != want {
		return nil, fmt.Errorf("fks: the saved table has another key type: %s, not %s", keyKinds[h.KeyType], keyKinds[want])
	}
	t := new(Table[K])
	if err = t.index.init(&h, body, signBit[K]()); err == nil {
		err = t.index.checkLevels()
	}
	if err != nil {
		return nil, damaged(err.Error())
	}
	if err := t.checkKeysFit(); err != nil {
		return nil, err
	}
	return t, nil
}

func damaged(reason string) error { return errors.New("fks: the saved table is damaged: " + reason) }

// openEnvelope verifies the parts of data that every version has, and returns data without its checksum.
func openEnvelope(data []byte) ([]byte, error) {
	if start := string(data[:min(len(data), len(magic))]); !strings.HasPrefix(magic, start) {
		return nil, errors.New("fks: the data is not a saved table, or its start is damaged")
	}
	var e envelope
	if _, err := binary.Decode(data, littleEndian, &e); err != nil || len(data) < envelopeSize+checksumSize {
		return nil, fmt.Errorf("fks: the saved table is cut short: it has only %d bytes", len(data))
	}
	body := data[:len(data)-checksumSize]
	switch size, intact := uint64(len(data)), checksum(body) == littleEndian.Uint32(data[len(body):]); {
	case size < e.Size:
		return nil, fmt.Errorf("fks: the saved table is cut short: it has %d of %d bytes", size, e.Size)
	case size > e.Size:
		return nil, damaged(fmt.Sprintf("it has %d bytes, and should have %d", size, e.Size))
	case !intact && e.Version > formatVersion:
		return nil, damaged(fmt.Sprintf("its checksum is wrong, and it claims the newer format version %d", e.Version))
	case !intact:
		return nil, damaged("its checksum is wrong")
	case e.Version > formatVersion:
		return nil, fmt.Errorf("fks: the saved table has format version %d, which is newer than this release's %d; upgrade the package", e.Version, formatVersion)
	case e.Version < 1:
		return nil, damaged("its format version is 0")
	}
	return body, nil
}

// check returns an error unless h describes data of the size in its envelope.
func (h *header) check() error {
	switch {
	case int(h.KeyType) >= len(keyKinds):
		return errors.New("its key type is unknown")
	case h.Case > anyUnicodeCase || h.Case != exactCase && h.KeyType != stringKeys:
		return errors.New("its rule for case is unknown")
	case h.hasBlocks() != (h.BlocksSize > 0) || h.SlotWidth > 4 || h.HeadWidth > 8 || h.hasBlocks() && (h.SlotWidth == 0 || h.HeadWidth == 0):
		return errors.New("its blocks are not valid")
	case h.Funcs > 1<<16 || h.Folds > maxFolds || h.Keys > math.MaxInt32 || h.Longest > h.Envelope.Size:
		return errors.New("a count in its header is too large")
	case h.TextSize > maxText || h.size() != h.Envelope.Size:
		return errors.New("its parts do not add up to its size")
	}
	return nil
}

// checkKeysFit finds an int, uint or uintptr from a 64-bit machine that is too large for this one.
func (t *Table[K]) checkKeysFit() error {
	if math.MaxInt == math.MaxInt64 {
		return nil
	}
	for i := range t.index.integers {
		if key := t.index.integerAt(i); integerOf(fromInteger[K](key), t.index.sign) != key {
			return fmt.Errorf("fks: the key at position %d of the saved table does not fit in %s on this machine", i, keyKinds[t.index.KeyType])
		}
	}
	return nil
}
