package fks

import (
	"encoding/json"
	"errors"
	"math/rand/v2"
	"reflect"
	"runtime"
	"sync"
)

// Package json finds a cycle by remembering the pointers that it has followed. It cannot pass them
// through MarshalJSON, so each Map starts afresh, and only the goroutine's stack tells how the Map
// was reached. If that stack is inside more Maps than the whole program has open, then it is inside
// one of them twice. Other goroutines can only add open Maps, so they may delay that conclusion
// but never cause it.

const (
	// A value's own MarshalJSON may come back to a Map a few times and then stop, so a stack of fewer
	// frames than this is left alone. That is about 1,000 Maps, and package json waits as long.
	shallowStack = 10_000

	// Package json rejects what MarshalJSON returns if it has over 10,000 levels, so more Maps cannot succeed.
	maxNesting = 1 << 14

	// Reading a deep stack is slow, so only one call in this many does it. A cycle keeps making calls.
	callsPerCheck = 16

	cycleMessage = "encountered a cycle via fks.Map"
)

var errTooDeep = errors.New("fks: the Maps are nested too deeply for JSON")

// An identity is the same for all copies of a Map, because they share their values.
type identity struct {
	first any // a pointer to the first value, of any Map's value type
	len   int
}

func identify[V any](values []V) identity {
	if len(values) == 0 {
		return identity{}
	}
	return identity{first: &values[0], len: len(values)}
}

// A callCounter counts the unfinished calls of MarshalJSON in all goroutines.
type callCounter struct {
	mu    sync.Mutex
	total int
	byMap map[identity]int
}

var jsonCalls callCounter

// enter records a call. It returns the number of calls, and the number of different Maps that they have open.
func (c *callCounter) enter(id identity) (calls, open int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.byMap == nil {
		c.byMap = make(map[identity]int)
	}
	c.total++
	c.byMap[id]++
	return c.total, len(c.byMap)
}

func (c *callCounter) leave(id identity) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.total--
	c.byMap[id]--
	if c.byMap[id] == 0 {
		delete(c.byMap, id)
	}
}

// encodeUnlessCyclic calls encode, which encodes the Map id, unless this goroutine is going round a cycle.
// It must have a frame of its own, because those frames are counted.
//
//go:noinline
func encodeUnlessCyclic(id identity, encode func() ([]byte, error)) ([]byte, error) {
	calls, open := jsonCalls.enter(id)
	defer jsonCalls.leave(id)

	if calls > min(open, maxNesting) && rand.IntN(callsPerCheck) == 0 {
		nesting := callerNesting()
		if nesting > open {
			return nil, &json.UnsupportedValueError{Value: reflect.ValueOf(id.first), Str: cycleMessage}
		}
		if nesting > maxNesting {
			return nil, errTooDeep
		}
	}

	data, err := encode()
	if err != nil {
		return nil, withoutLevels(err)
	}
	return data, nil
}

// withoutLevels unwraps an error about nesting. Otherwise each of the many levels would add to its message.
func withoutLevels(err error) error {
	if errors.Is(err, errTooDeep) {
		return errTooDeep
	}
	cycle, ok := errors.AsType[*json.UnsupportedValueError](err)
	if ok && cycle.Str == cycleMessage {
		return cycle
	}
	return err
}

// callerNesting returns how many frames of the calling function are on the stack, or 0 if the stack is shallow.
func callerNesting() int {
	var probe [1]uintptr
	if runtime.Callers(shallowStack, probe[:]) == 0 {
		return 0
	}

	const skip = 2 // runtime.Callers and this function
	stack := make([]uintptr, 4*shallowStack)
	size := runtime.Callers(skip, stack)
	for size == len(stack) {
		stack = make([]uintptr, 4*size)
		size = runtime.Callers(skip, stack)
	}

	caller := runtime.FuncForPC(stack[0] - 1).Entry()
	nesting := 0
	for _, pc := range stack[:size] {
		function := runtime.FuncForPC(pc - 1)
		if function != nil && function.Entry() == caller {
			nesting++
		}
	}
	return nesting
}
