package words

import (
	"cmp"
	"regexp"
	"strings"
)

// Glossary gives the words of a form for names that a file has: a key, a channel, a [table], or a "value".
// Where a key's name does not tell which is meant, it is listed as "table.key".
type Glossary map[string]Message

// Glossed returns the language, saying those words wherever a message of the program's has such a name.
// It is for people who never see the file or a terminal, so it also takes an entry's wording for the screen.
// A user's own text is left alone.
func (l Language) Glossed(g Glossary) Language {
	l.glossary = g
	return l
}

// onScreen is empty unless this language is glossed, and the format has a wording for it.
func (l Language) onScreen(english string) string {
	if l.glossary == nil {
		return ""
	}
	return entries().byEnglish[english].Screen.in(l.code)
}

// channelFlag is how a choice of the import's form is kept, and how a reader names one that is at fault.
var channelFlag = regexp.MustCompile(`^--(?:map|scale) ([^=]+)=`)

// glossFlag calls such a choice by its channel.
func (l Language) glossFlag(text string) string {
	parts := channelFlag.FindStringSubmatch(text)
	if l.glossary == nil || parts == nil {
		return text
	}
	return l.glossValue(parts[1])
}

// glossable also matches verbs, so that no name is found inside one.
var glossable = regexp.MustCompile(
	verbPattern + `|\[\[?[a-z][a-z.\d]*\]\]?|"[a-z-]+"|campaign\.toml|[\pL\d_-]+(?:\.(?:\d+|wheel)\b)?`)

// glossFormat glosses one wording of an English format.
func (l Language) glossFormat(english, format string) string {
	if l.glossary == nil {
		return format
	}
	return glossable.ReplaceAllStringFunc(format, func(name string) string {
		if gloss, known := l.gloss(l.meant(english, name)); known {
			return escaped(gloss)
		}
		return name
	})
}

var tableNamed = regexp.MustCompile(`\[([a-z][a-z.\d]*)\]|\b(series|load)\b`)

// meant is the key of a table that the message names, if there is one: a series' speed_kmh is not the channel.
func (l Language) meant(english, name string) string {
	if !strings.Contains(name, "_") {
		return name
	}
	return cmp.Or(l.keyOfNamedTable(english, name), name)
}

func (l Language) keyOfNamedTable(english, name string) string {
	for _, table := range tableNamed.FindAllStringSubmatch(english, -1) {
		key := table[1] + table[2] + "." + name
		if _, known := l.glossary[key]; known {
			return key
		}
	}
	return ""
}

// glossValue changes only a value that is nothing but names, each of which has its unit in it.
func (l Language) glossValue(text string) string {
	if l.glossary == nil {
		return text
	}
	names := strings.Split(text, ", ")
	for i, name := range names {
		gloss, known := l.gloss(name)
		if !known || !strings.Contains(name, "_") {
			return text
		}
		names[i] = gloss
	}
	return strings.Join(names, ", ")
}

func (l Language) gloss(name string) (string, bool) {
	label, known := l.label(name)
	if !known {
		return "", false
	}
	return l.bare().Textf("“%s”", label), true
}

var keyInTable = regexp.MustCompile(`^\[\[?([a-z][a-z.\d]*)\]\]?(?: (.+))?$`)

// Name gives the form's word for a channel, a key or a "[table] key", without quotation marks.
// Any other text stays as it is.
func (l Language) Name(name string) string {
	if parts := keyInTable.FindStringSubmatch(name); parts != nil && l.glossary != nil {
		form, _, _ := strings.Cut(name, " ")
		form, known := l.label(form)
		if !known {
			return name
		}
		if field, known := l.label(parts[1] + "." + parts[2]); known {
			form += " › " + field
		}
		return l.typeset(form)
	}
	for _, listed := range []string{name, "." + name} {
		if label, known := l.label(listed); known {
			return l.typeset(label)
		}
	}
	return name
}

// label keeps a channel's suffix.
func (l Language) label(name string) (string, bool) {
	label, known := l.glossary[name]
	var suffix string
	if kind, after, _ := strings.Cut(name, "."); !known && strings.Contains(kind, "_") {
		label, known = l.glossary[kind]
		suffix = " " + after
	}
	if !known {
		return "", false
	}
	l = l.bare()
	if strings.HasSuffix(name, ".wheel") {
		suffix = l.Textf(" (wheel)")
	}
	return l.Render(label) + suffix, true
}

// bare renders a label, which is itself neither glossed nor typeset.
func (l Language) bare() Language {
	l.glossary, l.set = nil, nil
	return l
}
