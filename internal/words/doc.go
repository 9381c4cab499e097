// Package words holds what the program says to people. A [Message] is an identifier and typed
// values, and becomes a sentence where a person reads it, through a [Language].
//
// # Adding or changing a message
//
// The code spells a message by its English format, so that go vet checks the values:
//
//	words.Say("run %s is %.1f m too long", id, metres)
//
// A file in the folder catalogue gives that format its identifier and its translations:
//
//	[run-too-long]
//	en = "run %s is %.1f m too long"
//	fr = "l’essai %s est trop long de %.1f m"
//	de = "Versuch %s ist %.1f m zu lang"
//
// A float gets the language's decimal sign, and a message or an error is translated. A string stays as
// it is, since it may be a user's; %t in a translation prints a status or the like as its term. A
// translation may reorder values, as in %[2]s. To reword a message, keep its identifier. Give it a
// new one if its values change. docs/languages.md has the railway terms.
//
// A number that a message holds against a limit is passed through [Against].
//
// A message whose cure is a flag or a command has a second wording, which names the workbench's forms. A
// [Language.Glossed] takes it. It may leave out values:
//
//	screen.en = "run %s is too long; discard it under “Runs”"
//
// A report takes that wording too, through [Language.ForReport], unless the entry has a third, report.en and so on, for
// a reader who cannot act on it. Both languages put the label of a form in place of each key.
//
// This package's tests read the source of all the others. They fail if a text has no entry, loses a
// value in translation, is no longer used, or is finished by fmt before its language is known. Strings
// that nobody is shown are listed in the folder unshown.
//
// # In stored data
//
// A stored message keeps its identifier and values, so that a later wording reaches it. Its English
// serves a version that lacks the identifier:
//
//	{"id": "run-too-long", "values": [{"text": "R2"}, {"number": "3.1"}], "english": "run R2 is 3.1 m too long"}
//
// What the first release stored as finished English is translated through the frozen released.toml.
//
// # Why no library
//
// The templates of go-i18n would lose each figure's precision and go vet's check. x/text/message groups
// the digits of line numbers. Neither stores a message with its values.
package words
