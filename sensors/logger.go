package sensors

// Logger is a [[logger]] block of campaign.toml.
type Logger struct {
	ID       string `toml:"id" json:"id"`
	Port     string `toml:"port" json:"port,omitempty"`
	Baud     int    `toml:"baud" json:"baud,omitempty"`
	Protocol string `toml:"protocol" json:"protocol"`
	// LatencyMs is the logger's fixed delay from measuring to sending. Nil is unknown, not 0.
	LatencyMs *float64 `toml:"latency_ms" json:"latency_ms,omitempty"`

	// Columns, Separator and Prefix describe the "lines" protocol.
	Columns   []string `toml:"columns" json:"columns,omitempty"`
	Separator string   `toml:"separator" json:"separator,omitempty"`
	Prefix    string   `toml:"prefix" json:"prefix,omitempty"`

	Channels map[string]Calibration `toml:"channels" json:"channels,omitempty"`
}

// Calibration turns a raw reading into a channel's value: raw·Scale + Offset, in Unit.
type Calibration struct {
	// Source is the reading's name in the protocol, where it is not the channel's.
	Source string   `toml:"source" json:"source,omitempty"`
	Scale  *float64 `toml:"scale" json:"scale,omitempty"`
	Offset float64  `toml:"offset" json:"offset,omitempty"`
	// Unit is empty for the unit in the channel's name.
	Unit string `toml:"unit" json:"unit,omitempty"`
}
