package setting

import "github.com/slipbrake/slipbrake/internal/words"

// MaxFileBytes is the size of the largest file that the report takes in, such as a photograph.
const MaxFileBytes = 25_000_000

// TooLarge says that a file is over [MaxFileBytes].
func TooLarge(name string) error {
	return words.Errorf("%s is larger than %d MB, the limit for a file in the report; save a smaller copy",
		name, MaxFileBytes/1_000_000)
}

var pictureHelp = words.Say("JPEG or PNG in the campaign's folder, up to 25 MB and 52 megapixels.")

var equipment = Key{
	Name: "equipment", Kind: Table,
	Label: words.Say("Brake equipment"),
	Keys: []Key{
		{Name: "distributor", Kind: Text, Label: words.Say("Distributor")},
		{Name: "cylinders", Kind: Text, Label: words.Say("Brake cylinders")},
		{Name: "friction", Kind: Text, Label: words.Say("Blocks or pads")},
	},
}

var photos = Key{
	Name: "photo", Kind: Tables, Title: "caption",
	Label: words.Say("Photographs"),
	Entry: words.Say("Photograph"),
	Keys: []Key{
		{Name: "file", Kind: Text, File: Picture, Need: Wanted, Label: words.Say("File"), Help: pictureHelp},
		{Name: "caption", Kind: Text, Need: Wanted, Label: words.Say("Caption")},
	},
}

var editions = Key{
	Name: "edition", Kind: Tables, Title: "text",
	Label: words.Say("Editions"),
	Help:  words.Say("Those the laboratory works to, printed as its own statement."),
	Entry: words.Say("Edition"),
	Keys: []Key{
		{Name: "text", Kind: Text, Need: Wanted, Label: words.Say("Standard or rule")},
		{Name: "edition", Kind: Text, Need: Wanted, Label: words.Say("Edition")},
	},
}

var translations = Key{
	Name: "translation", Kind: Tables, Title: "language",
	Label: words.Say("Translations"),
	Entry: words.Say("Translation"),
	Keys: []Key{
		{
			Name: "language", Kind: Text, Need: Needed, Label: words.Say("Language"),
			Choices: []Choice{
				{Value: "fr", Label: words.Verbatim("Français")},
				{Value: "de", Label: words.Verbatim("Deutsch")},
				{Value: "en", Label: words.Verbatim("English")},
			},
		},
		{Name: "file", Kind: Text, File: Phrases, Label: words.Say("File of the laboratory's phrases")},
		{
			Name: "reviewed_by", Kind: Text, Label: words.Say("Translation reviewed by"),
			Help: words.Say("Replaces the notice of machine translation."),
		},
	},
}
