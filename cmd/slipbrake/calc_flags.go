package main

type loadFlag struct {
	Load string `placeholder:"ID" help:"The campaign's load state, if it has several."`
}

type changeoverCommand struct {
	TareT         string `placeholder:"T" help:"The tare of one wagon."`
	MaxMassT      string `placeholder:"M" help:"Its greatest mass."`
	EmptyBrakedT  string `placeholder:"E" help:"The braked mass that is marked for the empty position."`
	LoadedBrakedT string `placeholder:"L" help:"That for the loaded position."`
	ChangeoverT   string `group:"Optional" placeholder:"C" help:"A changeover mass to judge."`
	Axles         string `group:"Optional" placeholder:"N" help:"The axles, to judge the limits on each."`
	BrakedAxles   string `group:"Optional" placeholder:"N" help:"Those that are braked, if not all."`
	Blocks        bool   `group:"Optional" negatable:"" help:"Whether the wagon brakes with blocks."`
	SS            bool   `group:"Optional" negatable:"" name:"ss" help:"Whether it runs in regime SS."`
	formCommand
}

type descentCommand struct {
	MassT        string `placeholder:"M" help:"The vehicle's mass."`
	Wheels       string `placeholder:"N" help:"Its braked wheels or discs."`
	Line         string `placeholder:"LINE" help:"tsi, modane, porte-puymorens or capvern."`
	Category     string `placeholder:"NAME" help:"For a French line: such as ma100 or v160, or a unit's speed code, such as e16n."`
	DynamicBrake bool   `group:"Optional" negatable:"" help:"The train has a dynamic brake at work, and so may run faster."`
	LambdaPct    string `group:"Optional" placeholder:"L" help:"The vehicle's λ: one that is better braked than its train takes more."`
	LengthM      string `group:"Optional" placeholder:"L" help:"The train's length, for the percentage that it needs."`
	TrainMassT   string `group:"Optional" placeholder:"M" help:"The train's mass: over 850 t, a passenger train is slower at Capvern."`
	ResistanceKn string `group:"Optional" placeholder:"W" help:"The vehicle's running resistance."`
	StopM        string `group:"Optional" placeholder:"S,S" help:"The emergency stop on each slope's steepest fall. Needs --rho."`
	Rho          string `group:"Optional" placeholder:"R" help:"The coefficient of rotating masses."`
	WheelMm      string `group:"Optional" placeholder:"MM" help:"The wheels' nominal diameter, to show their type test."`
	formCommand
	loadFlag
}

type holdCommand struct {
	MassT            string `placeholder:"M" help:"The mass."`
	Axles            string `placeholder:"N" help:"All the axles, braked or not."`
	AxleForceKn      string `placeholder:"F,F" help:"The force at the rail of each braked axle, from the static friction with new wheels."`
	GradientPermille string `placeholder:"I" help:"The gradient. Its sign does not matter."`
	WindKn           string `group:"Optional" placeholder:"W" help:"The force of the wind."`
	Adhesion         string `group:"Optional" placeholder:"TAU" help:"τ, if it is lower than 0.12."`
	IsolatedAxles    string `group:"Optional" placeholder:"N" help:"Isolate the bogie of so many axles that holds most."`
	formCommand
	loadFlag
	Forces string `placeholder:"parking|line" help:"Which of the campaign's forces hold the vehicle, if it has both."`
}

type isolatedCommand struct {
	Category         string `placeholder:"NAME" help:"One of SAM F005 Table 1 up to 160 km/h, such as aut-140-1300 or me120."`
	DecelerationMps2 string `name:"deceleration-mps2" placeholder:"A" help:"a_e in full service braking on dry rail."`
	EquivalentTimeS  string `placeholder:"T" help:"t_e."`
	CoefficientA     string `placeholder:"A" help:"The coefficient of Annex 1, such as 1.15."`
	RemainingShare   string `placeholder:"F" help:"The share of the force that remains, such as 0.75; 1 if a_e was measured with the isolation."`
	Rho              string `placeholder:"R" help:"The coefficient of rotating masses."`
	LineSpeedKmh     string `group:"Optional" placeholder:"KMH" help:"The line's speed, where Table 1 has two rows for the category."`
	formCommand
	loadFlag
	Series string `placeholder:"ID" help:"The campaign's full service series, if it has several."`
}

type trainCommand struct {
	Table          string `arg:"" help:"The vehicles from the front: vehicle, mass_t, braked_mass_t, and for a locomotive braked_v_t, braked_ve_t, braked_m_t. Optional: count; empty_braked_t and changeover_t; yes or no under isolated, pipe_only, variable_load and high_power."`
	Category       string `placeholder:"NAME" help:"v120, v140, mv160, me140, me120, me100, ma100, ma90 or ma80."`
	LengthM        string `placeholder:"L" help:"The train's length, with its locomotives."`
	LongLocomotive bool   `group:"Optional" help:"The locomotives and the first five hauled vehicles brake in position M."`
	StopAndDrift   bool   `group:"Optional" help:"The line has stop and drift braking. An MA train needs its rise; an MA80 also its fall, and a speed."`
	FallPermille   string `group:"Optional" placeholder:"I" help:"The line's fall. Over 35 ‰, it also matters to an ME100."`
	RisePermille   string `group:"Optional" placeholder:"I" help:"The line's rise."`
	Speed          string `group:"Optional" placeholder:"KMH" help:"The speed of an MA80 there: 30 to 80, in tens."`
	formCommand
}

type estimateCommand struct {
	Formula          string `placeholder:"NAME" help:"pedelucq for passenger trains; maison or sauthoff for freight."`
	Speed            string `placeholder:"KMH" help:"The initial speed."`
	LambdaPct        string `placeholder:"L" help:"The train's braked mass percentage."`
	GradientPermille string `placeholder:"I" help:"The gradient, positive uphill; the level without it."`
	Axles            string `group:"For Sauthoff" placeholder:"N" help:"The train's axles."`
	Psi              string `group:"For Sauthoff" placeholder:"X" help:"Ψ, which the source has only at 40 and 80 km/h."`
	Ci               string `group:"For Sauthoff" name:"c-i" placeholder:"X" help:"C_i, likewise."`
	Ce               string `group:"For Sauthoff" name:"c-e" placeholder:"X" help:"C_e, which it has only for 40 to 80 and 100 to 120 axles."`
	formCommand
	loadFlag
	Series string `placeholder:"ID" help:"A series of the campaign, for its speed and its own λ."`
}
