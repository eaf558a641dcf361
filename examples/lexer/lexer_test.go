package main

import (
	"reflect"
	"slices"
	"testing"
)

func TestTokens(t *testing.T) {
	got := slices.Collect(Tokens([]byte("if iffy >= 10 # while\nreturn If \"nil\" ? \"open")))
	token := func(kind Kind, text string, line int) Token { return Token{kind, []byte(text), line} }
	want := []Token{
		token(If, "if", 1), token(Name, "iffy", 1), token(Operator, ">=", 1), token(Number, "10", 1),
		token(Return, "return", 2), token(Name, "If", 2), token(String, `"nil"`, 2), token(Illegal, "?", 2), token(Illegal, `"open`, 2),
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v\nwant %v", got, want)
	}
}

func TestEveryKeywordKindHasAWord(t *testing.T) {
	next := And
	for word := range Keywords.All() {
		if kind, _ := scan([]byte(word)); kind != next {
			t.Errorf("%s is kind %d, want %d", word, kind, next)
		}
		next++
	}
	if next != While+1 {
		t.Errorf("kind %d has no word", next)
	}
}
