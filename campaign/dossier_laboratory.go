package campaign

// Equipment is the brake's, each part in the laboratory's words.
type Equipment struct {
	Distributor string `toml:"distributor" json:"distributor,omitempty"`
	Cylinders   string `toml:"cylinders" json:"cylinders,omitempty"`
	// Friction is the blocks or pads.
	Friction string `toml:"friction" json:"friction,omitempty"`
}

// Photo is a photograph for the report. File is for [Evaluation.ReadFile].
type Photo struct {
	File    string `toml:"file" json:"file"`
	Caption string `toml:"caption" json:"caption"`
}

// Edition is the laboratory's statement of which edition of a text it works to.
type Edition struct {
	Text    string `toml:"text" json:"text"`
	Edition string `toml:"edition" json:"edition"`
}

// Translation is the laboratory's part in the report's wording in one language.
type Translation struct {
	Language string `toml:"language" json:"language"`
	// File has the phrases that it replaces, and is for [Evaluation.ReadFile]. It may be empty.
	File       string `toml:"file" json:"file"`
	ReviewedBy string `toml:"reviewed_by" json:"reviewed_by"`
}
