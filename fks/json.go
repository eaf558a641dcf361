package fks

import (
	"bytes"
	"encoding"
	"encoding/json"
	"fmt"
	"reflect"
	"strconv"
	"unicode/utf8"
)

// The methods that encode have value receivers, so that package json also finds them
// for a field that is not a pointer.

// MarshalJSON encodes t as an array of its keys, in order.
// It returns an error if a key is not valid UTF-8, because JSON cannot hold such a key.
func (t Table[K]) MarshalJSON() ([]byte, error) {
	// A key type with a method of its own is responsible for the text that it gives.
	_, hasMarshalJSON := any(new(K)).(json.Marshaler)
	_, hasMarshalText := any(new(K)).(encoding.TextMarshaler)
	isPlainString := isString[K]() && !hasMarshalJSON && !hasMarshalText

	w := newJSONWriter('[')
	for key := range t.All() {
		if isPlainString && !utf8.ValidString(stringOf(key)) {
			return nil, invalidKey(stringOf(key))
		}
		if err := w.write(&key, ','); err != nil {
			return nil, err
		}
	}
	return w.close(']'), nil
}

// MarshalJSON encodes m as an object, as encoding/json encodes a Go map, but with the entries in
// m's order. It returns an error if a key is not valid UTF-8, because JSON cannot hold such a key,
// or if a value leads back to m.
func (m Map[K, V]) MarshalJSON() ([]byte, error) {
	encode := func() ([]byte, error) { return encodeObject(&m) }
	return encodeUnlessCyclic(identify(m.values), encode)
}

func encodeObject[K Key, V any](m *Map[K, V]) ([]byte, error) {
	w := newJSONWriter('{')
	for key, value := range m.All() {
		name, err := memberName(key)
		if err != nil {
			return nil, err
		}
		if !utf8.ValidString(name) {
			return nil, invalidKey(name)
		}

		if err := w.write(name, ':'); err != nil {
			return nil, err
		}
		if err := w.write(value, ','); err != nil {
			return nil, err
		}
	}
	return w.close('}'), nil
}

func invalidKey(key string) error {
	return fmt.Errorf("fks: JSON cannot hold the key %q, which is not valid UTF-8", key)
}

// UnmarshalJSON replaces the keys of t with those of an array, and keeps t's rule for case.
// An empty object is an empty table, and null changes nothing. Equal keys give a [*DuplicateError].
// After an error, t is as it was. It must not be called while t is in use.
func (t *Table[K]) UnmarshalJSON(data []byte) error {
	var keys []K
	err := json.Unmarshal(data, &keys)
	if err != nil && !isEmptyObject(data) {
		return err
	}
	if err == nil && keys == nil {
		return nil // the data is null
	}

	built, err := Build(keys, t.index.header.Case.option())
	if err != nil {
		return quoteDuplicate(err, keys)
	}
	*t = *built
	return nil
}

func isEmptyObject(data []byte) bool {
	withoutSpace := bytes.Join(bytes.Fields(data), nil)
	return string(withoutSpace) == "{}"
}

// UnmarshalJSON replaces the entries of m with those of an object, in their order, and keeps
// m's rule for case. null changes nothing. Equal keys give a [*DuplicateError].
// After an error, m is as it was. It must not be called while m is in use.
// The options of a [json.Decoder], such as UseNumber, do not apply to the values.
func (m *Map[K, V]) UnmarshalJSON(data []byte) error {
	isObject := json.Valid(data) && bytes.TrimSpace(data)[0] == '{'
	if !isObject {
		// Package json accepts null, and reports anything else in its own words.
		return json.Unmarshal(data, new(map[K]V))
	}

	keys, values, err := decodeObject[K, V](data)
	if err != nil {
		return err
	}
	t, err := Build(keys, m.table.index.header.Case.option())
	if err != nil {
		return quoteDuplicate(err, keys)
	}
	*m = Map[K, V]{table: *t, values: values}
	return nil
}

// decodeObject returns the members of a valid JSON object, in their order.
func decodeObject[K Key, V any](data []byte) (keys []K, values []V, err error) {
	decoder := json.NewDecoder(bytes.NewReader(data))
	if _, err := decoder.Token(); err != nil { // the opening brace
		return nil, nil, err
	}

	for decoder.More() {
		token, _ := decoder.Token() // the data is valid, so this is a member's name
		name, _ := token.(string)
		key, err := parseMemberName[K](name)
		if err != nil {
			return nil, nil, fmt.Errorf("fks: the JSON name %q is not a key of type %T: %w", name, key, err)
		}
		keys = append(keys, key)

		// Decoding in place saves an allocation for each value.
		var zero V
		values = append(values, zero)
		if err := decoder.Decode(&values[len(values)-1]); err != nil {
			return nil, nil, err
		}
	}
	return keys, values, nil
}

// memberName returns the name that encoding/json gives to a key of a map.
func memberName[K Key](key K) (string, error) {
	v := reflect.ValueOf(key)
	if v.Kind() == reflect.String {
		return v.String(), nil
	}
	if marshaler, ok := any(key).(encoding.TextMarshaler); ok {
		text, err := marshaler.MarshalText()
		return string(text), err
	}
	if v.CanInt() {
		return strconv.FormatInt(v.Int(), 10), nil
	}
	return strconv.FormatUint(v.Uint(), 10), nil
}

// parseMemberName returns the key of a map that encoding/json reads from a name.
func parseMemberName[K Key](name string) (K, error) {
	var key K
	if unmarshaler, ok := any(&key).(encoding.TextUnmarshaler); ok {
		err := unmarshaler.UnmarshalText([]byte(name))
		return key, err
	}

	v := reflect.ValueOf(&key).Elem()
	switch {
	case v.Kind() == reflect.String:
		v.SetString(name)
		return key, nil
	case v.CanInt():
		n, err := strconv.ParseInt(name, 10, v.Type().Bits())
		v.SetInt(n)
		return key, err
	default:
		n, err := strconv.ParseUint(name, 10, v.Type().Bits())
		v.SetUint(n)
		return key, err
	}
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
	return jsonWriter{out: out, encoder: encoder}
}

// write writes a value, with a separator in place of the encoder's newline.
func (w jsonWriter) write(value any, separator byte) error {
	if err := w.encoder.Encode(value); err != nil {
		return err
	}
	written := w.out.Bytes()
	written[len(written)-1] = separator
	return nil
}

// close returns the array or object, with a closing bracket in place of any last comma.
func (w jsonWriter) close(closing byte) []byte {
	written := bytes.TrimSuffix(w.out.Bytes(), []byte(","))
	return append(written, closing)
}
