// Package plan decides what a generated table looks like. [New] makes every choice and returns plain
// data. Package emit prints that data, and chooses nothing. Start at New, and go on to newSearch.
//
// # The way of a query
//
//	query → filter → words → fingerprint → bucket → slot → answer → value
//
// A query is what the user looks up. It is a hit if it is a key, and otherwise a miss.
//
// A key's position is its index in the input. A part is one of the strings, integers and booleans
// in a key that is a struct or an array.
//
// A filter rejects most misses before anything is hashed. Only some tables of strings have one.
//
// A word is a uint64. A short string is read as up to [MaxWords] words, without a loop. A string
// that does not fit the table's words is long.
//
// A fingerprint reduces the words to one 64-bit sum. Some bits of the sum are the x of the hash
// function ((a*x + b) mod p) mod m.
//
// A table has two levels of such functions, unless its layout says otherwise. The first level picks a
// bucket. The bucket holds the function of the second level, which picks one of the bucket's slots.
// The slot leads to the only key that can equal the query. The [Form] says what a slot holds.
//
// The answer is the number that a [Search] returns for a key. It is the key's position, or a shorter
// way to its value, as the [AnswerKind] says.
//
// Data is packed if it is stored as a string constant, which compiles much faster than an array.
// Buckets and slots are always packed, as [Records]. The keys and values of a small table are rows of
// an array, for a person to read.
//
// # A bucket and a slot
//
// A small table has buckets of 4 bytes. Numbers are little-endian.
//
//	byte 0       1       2       3
//	     +-------+-------+-------+-------+
//	     | shift |     first     | mask  |     slot = first + (product >> shift & mask)
//	     +-------+-------+-------+-------+
//
// If its keys fit two words, it has slots of 19 bytes. This is the slot of "Content-Type", whose
// position is 2. The two words overlap, because the key has only 12 bytes.
//
//	byte 0            8            16       17       18
//	     +------------+------------+--------+--------+---------+
//	     |  Content-  |  ent-Type  |   2    |   12   |         |
//	     +------------+------------+--------+--------+---------+
//	         word 0       word 1     answer   length   padding
//
// [Loads] shows how a shorter key becomes one word. [Buckets] and [Slots] show the other layouts.
package plan
