package fks

import (
	"bytes"
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"unicode/utf8"
)

// The methods that encode have value receivers, so that they are also found for a field that is not a pointer.

// MarshalJSON encodes t as an array of its keys, in order.
// It returns an error if a key is not valid UTF-8, because JSON cannot hold such a key.
func (t Table[K]) MarshalJSON() ([]byte, error) {
	_, ownJSON := any(new(K)).(json.Marshaler)
	_, ownText := any(new(K)).(encoding.TextMarshaler)
	w := newJSONWriter('[')
	for key := range t.All() {
		if isString[K]() && !ownJSON && !ownText && !utf8.ValidString(stringOf(key)) {
			return nil, invalidKey(stringOf(key))
		}
		if err := w.write(&key, ','); err != nil {
			return nil, err
		}
	}
	return w.close(']'), nil
}

// MarshalJSON encodes m as an object, as encoding/json encodes a Go map, but with the entries in m's order.
// It returns an error if a key is not valid UTF-8, because JSON cannot hold such a key,
// or if a value leads back to m.
func (m Map[K, V]) MarshalJSON() ([]byte, error) {
	return encodeUnlessCyclic(identify(m.values), func() ([]byte, error) { return encodeObject(&m) })
}

func encodeObject[K Key, V any](m *Map[K, V]) ([]byte, error) {
	w := newJSONWriter('{')
	for key, value := range m.All() {
		name, err := memberName(key)
		if err != nil {
			return nil, err
		} else if !utf8.ValidString(name) {
			return nil, invalidKey(name)
		}
		if err := errors.Join(w.write(name, ':'), w.write(value, ',')); err != nil {
			return nil, err
		}
	}
	return w.close('}'), nil
}

func invalidKey(key string) error {
	return fmt.Errorf("fks: JSON cannot hold the key %q, which is not valid UTF-8", key)
}

// UnmarshalJSON replaces the keys of t with those of an array, and keeps t's rule for case. An empty object is an
// empty table, and null changes nothing. Equal keys give a [*DuplicateError].
// After an error, t is as it was. It must not be called while t is in use.
func (t *Table[K]) UnmarshalJSON(data []byte) error {
	var keys []K
	if err := json.Unmarshal(data, &keys); err != nil && string(bytes.Join(bytes.Fields(data), nil)) != "{}" {
		return err
	} else if err == nil && keys == nil {
		return nil
	}
	built, err := Build(keys, t.index.Case.option())
	if err == nil {
		*t = *built
	}
	return quoteDuplicate(err, keys)
}

// UnmarshalJSON replaces the entries of m with those of an object, in their order, and keeps m's rule for case.
// null changes nothing. Equal keys give a [*DuplicateError].
// After an error, m is as it was. It must not be called while m is in use.
// The options of a [json.Decoder], such as UseNumber, do not apply to the values.
func (m *Map[K, V]) UnmarshalJSON(data []byte) error {
	// This reports a syntax error, or any value but an object or null, in the words of encoding/json.
	if !json.Valid(data) || bytes.TrimSpace(data)[0] != '{' {
		return json.Unmarshal(data, new(map[K]V))
	}
	var keys []K
	var values []V
	d := json.NewDecoder(bytes.NewReader(data))
	_, err := d.Token()
	for ; err == nil && d.More(); err = d.Decode(&values[len(values)-1]) {
		token, _ := d.Token() // the data is valid, so this is a member's name
		name, _ := token.(string)
		key, err := parseMemberName[K](name)
		if err != nil {
			return fmt.Errorf("fks: the JSON name %q is not a key of type %T: %w", name, key, err)
		}
		keys, values = append(keys, key), append(values, *new(V))
	}
	if err != nil {
		return err
	}
	t, err := Build(keys, m.table.index.Case.option())
	if err == nil {
		*m = Map[K, V]{*t, values}
	}
	return quoteDuplicate(err, keys)
}

// memberName and parseMemberName follow the rules of encoding/json for the keys of a map.
func memberName[K Key](key K) (string, error) {
	v := reflect.ValueOf(key)
	if v.Kind() == reflect.String {
		return v.String(), nil
	} else if own, ok := any(key).(encoding.TextMarshaler); ok {
		text, err := own.MarshalText()
		return string(text), err
	} else if v.CanInt() {
		return strconv.FormatInt(v.Int(), 10), nil
	}
	return strconv.FormatUint(v.Uint(), 10), nil
}

func parseMemberName[K Key](name string) (key K, err error) {
	v := reflect.ValueOf(&key).Elem()
	if own, ok := any(&key).(encoding.TextUnmarshaler); ok {
		err = own.UnmarshalText([]byte(name))
	} else if v.Kind() == reflect.String {
		v.SetString(name)
	} else if v.CanInt() {
		var n int64
		n, err = strconv.ParseInt(name, 10, v.Type().Bits())
		v.SetInt(n)
	} else {
		var n uint64
		n, err = strconv.ParseUint(name, 10, v.Type().Bits())
		v.SetUint(n)
	}
	return key, err
}

// A jsonWriter writes one array or object.
type jsonWriter struct {
	out     *bytes.Buffer
	encoder *json.Encoder
}

func newJSONWriter(opening byte) jsonWriter {
	out := bytes.NewBuffer([]byte{opening})
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false) // the caller's own encoder decides that
	return jsonWriter{out, encoder}
}

// write writes a value, with a separator in place of the encoder's newline.
func (w jsonWriter) write(value any, separator byte) error {
	err := w.encoder.Encode(value)
	if err == nil {
		w.out.Bytes()[w.out.Len()-1] = separator
	}
	return err
}

func (w jsonWriter) close(closing byte) []byte {
	return append(bytes.TrimSuffix(w.out.Bytes(), []byte(",")), closing)
}
