package fks

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"
)

func checksum(data []byte) uint32 {
	return crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli))
}

// AppendBinary appends the saved form of t to b. The bytes are the same on
// every machine, and every later release of this package can open them.
// The error is always nil.
func (t *Table[K]) AppendBinary(b []byte) ([]byte, error) {
	data := t.index.data
	if data == nil {
		// The zero Table has no data, and is saved as a header with its key type.
		h := header{KeyType: keyTypeOf[K]()}
		data = h.newData()
	}

	b = slices.Grow(b, len(data)+checksumSize)
	b = append(b, data...)
	return littleEndian.AppendUint32(b, checksum(data)), nil
}

// MarshalBinary returns the saved form of t, as [Table.AppendBinary] writes it.
func (t *Table[K]) MarshalBinary() ([]byte, error) { return t.AppendBinary(nil) }

// UnmarshalBinary replaces t with the saved table in data, and keeps no reference to data.
// It returns the same errors as [Open], and then leaves t as it was.
// It must not be called while t is in use.
func (t *Table[K]) UnmarshalBinary(data []byte) error {
	opened, err := Open[K](string(data))
	if err != nil {
		return err
	}
	*t = *opened
	return nil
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
	savedKind := keyKinds[h.KeyType]
	wantKind := keyKinds[keyTypeOf[K]()]
	if savedKind != wantKind {
		return nil, fmt.Errorf("fks: the saved table has another key type: %s, not %s", savedKind, wantKind)
	}

	t, err := newTable[K](&h, body)
	if err != nil {
		return nil, damaged(err.Error())
	}
	if err := t.index.checkLevels(); err != nil {
		return nil, damaged(err.Error())
	}
	if err := t.checkKeysFit(); err != nil {
		return nil, err
	}
	return t, nil
}

func damaged(reason string) error { return errors.New("fks: the saved table is damaged: " + reason) }

// openEnvelope verifies the parts of data that every version has,
// and returns data without its checksum.
func openEnvelope(data []byte) ([]byte, error) {
	// Data that ends inside the magic number is reported below, as cut short.
	start := data[:min(len(data), len(magic))]
	if !strings.HasPrefix(magic, string(start)) {
		return nil, errors.New("fks: the data is not a saved table, or its start is damaged")
	}

	var e envelope
	_, err := binary.Decode(data, littleEndian, &e)
	if err != nil || len(data) < envelopeSize+checksumSize {
		return nil, fmt.Errorf("fks: the saved table is cut short: it has only %d bytes", len(data))
	}

	size := uint64(len(data))
	if size < e.Size {
		return nil, fmt.Errorf("fks: the saved table is cut short: it has %d of %d bytes", size, e.Size)
	}
	if size > e.Size {
		return nil, damaged(fmt.Sprintf("it has %d bytes, and should have %d", size, e.Size))
	}

	body, trailer := cut(data, size-checksumSize)
	if checksum(body) != littleEndian.Uint32(trailer) {
		reason := "its checksum is wrong"
		if e.Version > formatVersion {
			reason += fmt.Sprintf(", and it claims the newer format version %d", e.Version)
		}
		return nil, damaged(reason)
	}

	if e.Version > formatVersion {
		const format = "fks: the saved table has format version %d, " +
			"which is newer than this release's %d; upgrade the package"
		return nil, fmt.Errorf(format, e.Version, formatVersion)
	}
	if e.Version == 0 {
		return nil, damaged("its format version is 0")
	}
	return body, nil
}
