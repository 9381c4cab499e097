// Code generated from the Go types of the routes by npm run build. DO NOT EDIT.

export type Calls = {
  amend: {
    request: entries.Change;
    reply: api.Nothing;
  };
  "calc/answer": {
    request: calculating.Question;
    reply: calculating.Reply;
  };
  "calc/forms": {
    request: api.Nothing;
    reply: calculating.Forms;
  };
  campaign: {
    request: api.Nothing;
    reply: overview.Campaign;
  };
  campaigns: {
    request: api.Nothing;
    reply: campaigns.Listing;
  };
  "campaigns/parts": {
    request: api.Nothing;
    reply: campaigns.Part[];
  };
  "campaigns/progress": {
    request: api.Nothing;
    reply: campaigns.Progress;
  };
  "campaigns/sample": {
    request: campaigns.Sample;
    reply: campaigns.Started;
  };
  "campaigns/start": {
    request: campaigns.Starting;
    reply: campaigns.Started;
  };
  "compare/list": {
    request: api.Nothing;
    reply: comparing.Listing;
  };
  "compare/show": {
    request: comparing.Choice;
    reply: comparison.Text;
  };
  "import/cancel": {
    request: importing.Ticket;
    reply: api.Nothing;
  };
  "import/files": {
    request: api.Nothing;
    reply: importing.File[];
  };
  "import/inspect": {
    request: importing.Inspect;
    reply: importing.Inspection;
  };
  "import/preview": {
    request: importing.Trial;
    reply: importing.Preview;
  };
  "import/progress": {
    request: importing.Ticket;
    reply: importing.Progress | null;
  };
  "import/remove": {
    request: importing.Removal;
    reply: api.Nothing;
  };
  "import/reopen": {
    request: importing.Reopen;
    reply: importing.Reopened;
  };
  "import/reread": {
    request: importing.Reread;
    reply: importing.Rereadings;
  };
  "import/save": {
    request: importing.Import;
    reply: importing.Imported;
  };
  "import/sort": {
    request: importing.Offer[];
    reply: importing.Sorted[];
  };
  "import/upload": {
    request: Blob;
    reply: importing.File;
  };
  live: {
    request: api.Nothing;
    reply: overview.Session;
  };
  number: {
    request: entries.Typed;
    reply: entries.Number;
  };
  "phrases/check": {
    request: translating.Choice;
    reply: translating.State;
  };
  "profile/check": {
    request: programme.Points;
    reply: programme.CheckedProfile;
  };
  "profile/current": {
    request: api.Nothing;
    reply: programme.Profile;
  };
  "profile/discard": {
    request: programme.Stored;
    reply: api.Nothing;
  };
  "profile/read": {
    request: Blob;
    reply: programme.Profile;
  };
  "profile/store": {
    request: Blob;
    reply: programme.Stored;
  };
  "programme/paste": {
    request: programme.Clipboard;
    reply: programme.Pasted;
  };
  "programme/propose": {
    request: programme.Answers;
    reply: programme.Proposal;
  };
  quit: {
    request: api.Nothing;
    reply: api.Nothing;
  };
  "report/list": {
    request: api.Nothing;
    reply: result.Report[];
  };
  "report/make": {
    request: result.Order;
    reply: result.Report;
  };
  result: {
    request: api.Nothing;
    reply: summary.Summary;
  };
  "rig/brake": {
    request: rig.Toggle;
    reply: api.Nothing;
  };
  "rig/correction": {
    request: rig.Checked;
    reply: rig.Correction;
  };
  "rig/input": {
    request: rig.Meaning;
    reply: rig.Line;
  };
  "rig/logger": {
    request: rig.Described;
    reply: rig.Block;
  };
  "rig/look": {
    request: rig.Place;
    reply: rig.Looked;
  };
  "rig/point": {
    request: rig.Gauged;
    reply: rig.Point;
  };
  "rig/ports": {
    request: api.Nothing;
    reply: rig.Ports;
  };
  "rig/rehearse": {
    request: api.Nothing;
    reply: rig.Rehearsal;
  };
  "rig/release": {
    request: rig.Place;
    reply: api.Nothing;
  };
  "rig/restart": {
    request: api.Nothing;
    reply: api.Nothing;
  };
  "rig/standing": {
    request: rig.Toggle;
    reply: api.Nothing;
  };
  "rig/state": {
    request: api.Nothing;
    reply: rig.State;
  };
  "rig/zero": {
    request: rig.Sensor;
    reply: api.Nothing;
  };
  "run-charts": {
    request: runs.Wanted;
    reply: runs.Chart[];
  };
  settings: {
    request: api.Nothing;
    reply: editing.Settings;
  };
  "settings/changes": {
    request: api.Nothing;
    reply: editing.Changes;
  };
  "settings/explain": {
    request: editing.Explaining;
    reply: api.Nothing;
  };
  "settings/history": {
    request: api.Nothing;
    reply: editing.Edit[];
  };
  "settings/save": {
    request: editing.Saving;
    reply: editing.Outcome;
  };
  "setup/channels": {
    request: api.Nothing;
    reply: string[];
  };
  "setup/keys": {
    request: api.Nothing;
    reply: setting.Key;
  };
  "setup/picture": {
    request: setup.Named;
    reply: setup.Preview;
  };
  "setup/review": {
    request: setup.Draft;
    reply: setup.Review;
  };
  "setup/store": {
    request: Blob;
    reply: setup.Named;
  };
  "tablet/open": {
    request: api.Nothing;
    reply: api.Nothing;
  };
  "tablet/show": {
    request: api.Nothing;
    reply: tablet.Invitation;
  };
  "tablet/shut": {
    request: api.Nothing;
    reply: api.Nothing;
  };
  terms: {
    request: api.Nothing;
    reply: Record<string, string>;
  };
  "track/carry": {
    request: track.Setting;
    reply: api.Nothing;
  };
  "track/cover": {
    request: track.Covered;
    reply: api.Nothing;
  };
  "track/move": {
    request: track.Taken;
    reply: api.Nothing;
  };
  "track/outlook": {
    request: api.Nothing;
    reply: track.Outlook;
  };
  "track/series": {
    request: track.Choice;
    reply: api.Nothing;
  };
  "track/start": {
    request: api.Nothing;
    reply: api.Nothing;
  };
  "track/stop": {
    request: api.Nothing;
    reply: api.Nothing;
  };
  "typed/add": {
    request: programme.Entry;
    reply: api.Nothing;
  };
  "typed/check": {
    request: programme.Entry;
    reply: programme.Checked;
  };
};

export namespace analysis {
  export type Accuracy = {
    speed_pct: number | null;
    speed_kmh: number | null;
    distance_pct: number | null;
    distance_m: number | null;
    trigger_s: number | null;
    gradient_permille: number | null;
    mass_pct: number | null;
    filling_time_s: number | null;
    equivalent_time_s: number | null;
    efficiency: number | null;
    rho: number | null;
  };
  export type AdhesionUsed = {
    series: string;
    mean_m: number;
    equivalent_time_s: number;
    deceleration_mps2: number;
    adhesion_pct: number;
    limit_pct: number;
  };
  export type Advice = {
    least_runs: number | null;
    accepting: analysis.Interval[];
    runs_left: number;
  };
  export type AxleLimit = {
    force_kn: number;
    axles: number;
    distance_m: number;
    tabled: number;
    equivalent_time_s: number;
  };
  export type Balance = {
    clause: string;
    load: string;
    mass_t: number;
    parked: boolean;
    adhesion: number;
    isolated_axles: number;
    gradient_permille: number | null;
    least_permille?: number;
    wind_kn: number;
    wind_load?: string;
    scotches_kn: number;
    held_kn: number;
    needed_kn: number | null;
    ratio: number | null;
    steepest_permille: number | null;
    by_brake: boolean;
    by_adhesion: boolean;
  };
  export type Band = {
    from_kmh: number;
    to_kmh: number;
    deceleration_mps2: number;
    adhesion_pct: number | null;
  };
  export type BlockBrake = {
    blocks: string;
    block_holders: number;
    force_kn?: number;
    total_force_kn?: number;
    rigging?: analysis.Linkage;
    max_speed_kmh: number | null;
    wheel_mm: number | null;
    braked_both_sides: boolean | null;
    mass_t: number | null;
    tested_t?: number;
  };
  export type BrakeUnit = {
    name: string;
    delay_s?: number;
    filling_time_s?: number;
    equivalent_time_s?: number;
    cut_off_kmh?: number;
    force_kn?: number;
    speeds_kmh?: number[];
    forces_kn?: number[];
    normal_force_kn?: number;
    rigging?: analysis.Linkage;
    acts_on?: string;
    radius_ratio?: number;
    materials?: analysis.Material[];
  };
  export type Budget = {
    quantity: string;
    series: string;
    load?: string;
    value: number;
    terms: analysis.BudgetTerm[];
    lacking: string[];
    taken_as_exact: string[];
    standard: number | null;
    expanded: number | null;
    coverage_pct: number | null;
  };
  export type BudgetTerm = {
    source: string;
    unit: string;
    limit: number | null;
    runs?: number;
    standard: number;
    sensitivity: number;
    contribution: number;
    share_pct: number;
  };
  export type CalculatedMass = {
    cylinder_force_kn: number | null;
    total_force_kn: number;
    force_kn: number;
    k_coefficients: [number, number, number, number];
    k: number;
    calculated_t: number;
    braked_mass_t: number;
    lambda_pct: number | null;
    findings: finding.Finding[];
    inputs: analysis.BlockBrake;
  };
  export type Campaign = {
    id: string;
    simulated: boolean;
    vehicle: analysis.Vehicle;
    rigging: analysis.Rigging;
    wheels: analysis.Wheels;
    track: analysis.Track;
    loads: analysis.Load[];
    series: analysis.Series[];
    requirements?: analysis.Requirements;
    limits?: analysis.Limit[];
  };
  export type ChangeoverWindow = {
    tare_load: string;
    tare_t: number;
    heaviest_load: string;
    max_mass_t: number;
    empty_braked_t: number;
    loaded_braked_t: number;
    least_t: number;
    most_t: number;
    from_t: number | null;
    to_t: number | null;
  };
  export type Coefficient = {
    clause: string;
    at_1_pct: analysis.Lengthening;
    at_4_pct: analysis.Lengthening | null;
    humidity_pct: number;
    humidity_shared: boolean;
    a: number;
  };
  export type Comparison = {
    series: string;
    in_service: analysis.PredictedStop;
    nominal_filling: boolean;
    as_tested: analysis.PredictedStop | null;
    measured_m: number | null;
    difference_pct: number | null;
  };
  export type Compliance = {
    verdict: string;
    requirements: analysis.Requirement[];
  };
  export type Conditions = {
    wheel_temperature_c?: number;
    wind_mps?: number;
    rail?: string;
    note?: string;
  };
  export type Criteria = {
    scatter_pct: number;
    scatter_met: boolean;
    extreme_m: number;
    extreme_limit_m: number;
    extreme_met: boolean;
  };
  export type Curve = {
    speed_kmh: number;
    c: number;
    d: number;
    second_hand_train_curve: boolean;
  };
  export type CurvePoint = {
    time_s: number;
    speed_kmh: number;
    distance_m: number;
  };
  export type Descent = {
    category: string;
    dynamic_brake: boolean | null;
    load: string;
    mass_t: number;
    wheels: number;
    k: number;
    lambda_pct: number | null;
    lambda_series?: string;
    required_pct: number | null;
    slopes: analysis.Slope[];
  };
  export type EfficiencyCorrection = {
    efficiency_test: number;
    efficiency_service: number;
    wheel_ratio: number;
    equivalent_time_s: number | null;
    equivalent_time_source: string;
    resistance_kn: number;
    force_test_kn: number | null;
    force_corrected_kn: number | null;
    mean_m: number;
  };
  export type Figures = {
    adhesions?: analysis.AdhesionUsed[];
    changeover?: analysis.ChangeoverWindow;
    descents?: analysis.Descent[];
    balances?: analysis.Balance[];
    speeds?: analysis.IsolatedSpeed[];
  };
  export type FileReading = {
    files: analysis.ReadFile[];
  };
  export type FillingCorrection = {
    filling_time_s: number;
    source: string;
    applied: boolean;
    mean_m: number;
  };
  export type GradientLimit = {
    permille: number;
    included: boolean;
  };
  export type Height = {
    position_m: number;
    height_m: number;
  };
  export type Holding = {
    parking_forces_kn?: number[];
    line_forces_kn?: number[];
    route_permille?: number;
    siding_permille?: number;
    wind_kn?: number;
    scotches_kn?: number;
    adhesion?: number;
  };
  export type Information = {
    name: string;
    source: string;
    figures?: analysis.Figures;
    lines: analysis.Judgement[];
    findings: finding.Finding[];
  };
  export type Interval = {
    from_m: number;
    to_m: number;
  };
  export type IsolatedSpeed = {
    series: string;
    category: string;
    line_kmh: number;
    top_kmh: number;
    signalling_m: number;
    fall_permille: number;
    remaining_share: number;
    level_m: number;
    level_kmh: number | null;
    fall_kmh: number | null;
    allowed_kmh: number | null;
  };
  export type Judgement = {
    clause: string;
    quantity: string;
    load: string;
    series: string;
    braking?: string;
    speed_kmh?: number;
    final_speed_kmh?: number;
    item?: string;
    hazard?: string;
    against?: string;
    value: number | null;
    bound?: string;
    limit: number | null;
    margin: number | null;
    verdict: string;
    band?: analysis.Band;
    axle?: analysis.AxleLimit;
    risk?: analysis.Risk;
    findings: finding.Finding[];
  };
  export type Lengthening = {
    series?: string;
    pct: number;
  };
  export type Limit = {
    source: string;
    clause: string;
    quantity: string;
    series?: string;
    load?: string;
    at_least: number | null;
    at_most: number | null;
    band_kmh?: number[];
    signalling_m?: number;
  };
  export type Linkage = {
    cylinders?: number;
    cylinder_force_kn?: number;
    pressure_bar?: number;
    area_cm2?: number;
    cylinder_efficiency?: number;
    spring_kn?: number;
    ratio: number | null;
    ratio_after_central: number | null;
    adjuster_kn: number | null;
    efficiency: number | null;
  };
  export type Load = {
    id: string;
    mass_t: number;
    rho: number | null;
    rotating_mass_t: number | null;
    max_speed_kmh: number | null;
    state?: string;
    calculated_braked_mass_t: number | null;
    brakes?: analysis.BrakeUnit[];
    resistance?: analysis.Resistance;
  };
  export type LoadResult = {
    id: string;
    mass_t: number;
    rho: number;
    required_speeds_kmh: number[];
    train_tests?: boolean;
    deciding_series: string;
    test_lambda_pct: number | null;
    test_braked_mass_t: number | null;
    p10_correction: analysis.P10Correction | null;
    lambda_pct: number | null;
    braked_mass_t: number | null;
    wagons: number | null;
    marked_mass_t: number | null;
    findings: finding.Finding[];
  };
  export type Material = {
    name: string;
    friction?: number;
    speeds_kmh?: number[];
    frictions?: number[];
  };
  export type P10Correction = {
    block_holders: number;
    k_coefficients: [number, number, number, number];
    efficiency_test: number;
    efficiency_service: number;
    least_force_kn: number;
    most_force_kn: number;
    force_test_kn: number;
    force_corrected_kn: number;
    braked_mass_t: number;
  };
  export type Performance = {
    filling_time_s: number | null;
    equivalent_time_s: number | null;
    p10_correction: analysis.P10Correction | null;
    distance_m: number | null;
    lambda_pct: number | null;
    new_wheels: analysis.EfficiencyCorrection | null;
    dry_distance_m: number | null;
    dry_deceleration_mps2: number | null;
    humid_distance_m: number | null;
    coefficient: analysis.Coefficient | null;
    degraded_distance_m: number | null;
    degraded_deceleration_mps2: number | null;
    bands: analysis.Band[];
    adhesion_pct: number | null;
    jerk: stop.Jerk | null;
  };
  export type PredeterminedSpeed = {
    materials: string[];
    lambda_pct: number;
    speed_kmh: number;
    final_speed_kmh: number;
    gradient_permille: number;
    step_s: number;
    distance_m: number;
    duration_s: number;
    curve: analysis.CurvePoint[];
    equivalent_time_s: number;
    stages_m: number;
    stages: analysis.Stage[];
  };
  export type PredictedStop = {
    speed_kmh: number;
    final_speed_kmh: number;
    gradient_permille: number;
    step_s: number;
    distance_m: number;
    duration_s: number;
    curve: analysis.CurvePoint[];
    equivalent_time_s: number;
    stages_m: number;
    stages: analysis.Stage[];
  };
  export type Prediction = {
    load: string;
    calculated: analysis.CalculatedMass | null;
    series: analysis.Comparison[];
    findings: finding.Finding[];
    predetermined: analysis.PredeterminedSpeed[];
    lambda_pct: number | null;
    braked_mass_t: number | null;
  };
  export type ReadFile = {
    path: string;
    sha256: string;
    maps?: string[];
    scales?: string[];
    offset_s?: number;
    one_clock?: boolean;
    aligned_on?: string;
  };
  export type Requirement = {
    name: string;
    source: string;
    verdict: string;
    lines: analysis.Judgement[];
    findings: finding.Finding[];
    figures?: analysis.Figures;
  };
  export type Requirements = {
    apply: string[];
    service?: string;
    humidity_loss_pct: number | null;
    direct_brake?: string;
    annex3: analysis.Study | null;
    descent_categories?: string[];
    remaining_shares?: number[];
    holding?: analysis.Holding;
    table7?: analysis.Table7;
  };
  export type Resistance = {
    a_kn: number;
    b_kn_per_kmh: number;
    c_kn_per_kmh2: number;
  };
  export type Rigging = {
    efficiency_test: number | null;
    efficiency_static: number | null;
    efficiency_service: number | null;
    new: boolean;
    conventional: boolean | null;
  };
  export type Risk = {
    signalling_m: number;
    mean_m: number;
    sigma_m: number;
    probability_pct: number;
  };
  export type Rules = {
    speed_window_kmh: number;
    gradient_factor: number;
    least_valid_runs: number;
    least_runs_to_reject: number;
    runs_to_interrupt: number;
    least_valid_pct: number;
    most_scatter_pct: number;
    most_extreme_sigmas: number;
    coolest_wheel_c: number;
    warmest_wheel_c: number;
    longest_correctable_filling_s: number;
    least_static_efficiency: number;
    most_p10_efficiency: number;
    gravity_mps2: number;
  };
  export type RunName = {
    id: string;
    series: string;
    origin: string;
  };
  export type RunResult = {
    status: string;
    reason: string;
    gradient_source: string;
    corrected_m: number | null;
    id: string;
    series: string;
    source: string;
    origin: string;
    reading?: analysis.FileReading;
    speed_kmh: number | null;
    distance_m: number | null;
    final_speed_kmh?: number;
    gradient_permille: number | null;
    start_m: number | null;
    direction?: string;
    filling_time_s: number | null;
    equivalent_time_s: number | null;
    conditions?: analysis.Conditions;
    stop?: stop.Stop;
  };
  export type Series = {
    id: string;
    load: string;
    speed_kmh: number;
    position?: string;
    test?: string;
    filling_time_s: number | null;
    equivalent_time_s: number | null;
    braking_force_kn: number | null;
    resistance_kn: number | null;
    gradient_exception?: string;
    start_m: number | null;
    direction?: string;
    braking?: string;
    final_speed_kmh?: number;
    rail?: string;
    detergent_pct?: number;
    adhesion_lengthening_pct?: number;
    isolated_brakes?: string;
    catenary_off?: boolean;
    brake_failure?: boolean;
  };
  export type SeriesResult = {
    id: string;
    load: string;
    speed_kmh: number;
    rho: number;
    gradient_limit: analysis.GradientLimit;
    watered?: boolean;
    status: string;
    reason: string;
    performed: number;
    valid: number;
    enough_valid: boolean;
    share: analysis.Share | null;
    mean_m: number | null;
    sigma_m: number | null;
    criteria: analysis.Criteria | null;
    steps?: analysis.Step[];
    awaiting_run: boolean;
    next: analysis.Advice | null;
    efficiency_correction_due: boolean;
    filling_correction_due: boolean;
    efficiency_correction: analysis.EfficiencyCorrection | null;
    filling_correction: analysis.FillingCorrection | null;
    corrected_mean_m: number | null;
    lambda_pct: number | null;
    curve?: analysis.Curve;
    provisional: boolean;
    performance?: analysis.Performance;
    findings: finding.Finding[];
    runs: analysis.RunResult[];
  };
  export type Share = {
    valid_pct: number;
    met: boolean;
  };
  export type Slope = {
    stop_series?: string;
    fall_permille: number;
    steepest_permille: number;
    length_km: number;
    speed_kmh: number;
    resistance_kn: number;
    force_kn: number;
    power_kw: number;
    duration_min: number;
    energy_mj: number;
    stop_m: number | null;
    stop_energy_mj: number | null;
  };
  export type Stage = {
    from_kmh: number;
    to_kmh: number;
    brake_kn: number;
    resistance_kn: number;
    deceleration_mps2: number;
    distance_m: number;
  };
  export type Step = {
    after: number;
    rejected: number | null;
    mean_m: number;
    sigma_m: number;
    furthest_m: number;
    scatter_pct: number;
    scatter_met: boolean;
    extreme_m: number;
    extreme_limit_m: number;
    extreme_met: boolean;
  };
  export type Study = {
    weighing_bias_pct: number | null;
    sigmas: number | null;
    pressure_pct: number | null;
    efficiency_pct: number | null;
    friction_pct: number | null;
    dynamic_brake_pct: number | null;
    equivalent_time_s: number | null;
    speed_kmh: number | null;
    other_pct: number | null;
  };
  export type Table7 = {
    track_brake_bogies?: number;
    fitted?: string[];
    availability_margin?: boolean;
  };
  export type Track = {
    gradient_permille: number | null;
    profile?: string;
    heights?: analysis.Height[];
    straight: boolean;
  };
  export type Vehicle = {
    name: string;
    kind: string;
    max_speed_kmh: number;
    brake: string;
    block_holders: number | null;
    vehicles: number | null;
    inseparable: boolean;
    load_device?: string;
    cylinder_delay_s: number | null;
    pipe_delay_s: number | null;
    axles?: number;
    braked_axles?: number;
    bogies?: number;
    length_m?: number;
    slide_protection?: boolean;
    discs?: number;
    tare_t?: number;
    changeover_mass_t?: number;
  };
  export type Wheels = {
    diameter_test_mm: number | null;
    diameter_half_worn_mm: number | null;
    diameter_new_mm?: number;
    braked_both_sides?: boolean;
  };
}

export namespace api {
  export type Nothing = Record<string, never>;
  export type Problem = {
    code: string;
    message: string;
    field: string;
  };
}

export namespace calculating {
  export type Answer = {
    title: string;
    headline: string;
    verdict: string;
    provisional: boolean;
    figures: calculating.Figure[];
    table: string[][];
    conditions: calculating.Condition[];
    plot: calculating.Plot | null;
    findings: finding.Finding[];
  };
  export type Condition = {
    met: boolean;
    said: string;
  };
  export type Curve = {
    label: string;
    points: [number, number][];
    is_limit: boolean;
  };
  export type Field = {
    key: string;
    label: string;
    unit: string;
    kind: string;
    choices: string[];
    required: boolean;
  };
  export type Figure = {
    label: string;
    value: string;
  };
  export type Form = {
    name: string;
    title: string;
    fields: calculating.Field[];
  };
  export type Forms = {
    forms: calculating.Form[];
    most_table_bytes: number;
  };
  export type Input = {
    key: string;
    label: string;
    shown: string;
    source: string;
  };
  export type Plot = {
    title: string;
    x_label: string;
    y_label: string;
    curves: calculating.Curve[];
    window: calculating.Window | null;
  };
  export type Problem = {
    key: string;
    said: string;
    missing: boolean;
  };
  export type Question = {
    name: string;
    values: Record<string, string>;
    table: calculating.Table | null;
    from_campaign: boolean;
  };
  export type Reply = {
    answer: calculating.Answer | null;
    problems: calculating.Problem[];
    inputs: calculating.Input[];
    simulated: boolean;
  };
  export type Table = {
    name: string;
    base64: string;
  };
  export type Window = {
    label: string;
    from: number;
    to: number;
  };
}

export namespace campaign {
  export type Amendment = {
    time: string;
    author: string;
    run: string;
    field: string;
    old: string;
    new: string;
    reason: string;
    kind?: string;
    rereading?: campaign.Rereading;
  };
  export type AsRead = {
    speed_kmh: number | null;
    distance_m: number | null;
    filling_time_s: number | null;
    status: string;
    files: analysis.ReadFile[];
  };
  export type Dossier = {
    draft: boolean;
    first_day: string | null;
    last_day: string | null;
    missing: string[];
    calibrations: string[];
    uncertainty: analysis.Budget[];
    report: campaign.Particulars;
    conditions: campaign.TestConditions;
    instruments: campaign.Instrument[];
    accuracy: analysis.Accuracy;
    equipment?: campaign.Equipment;
    photos?: campaign.Photo[];
    editions?: campaign.Edition[];
    translations?: campaign.Translation[];
  };
  export type Edit = {
    time: string;
    author: string;
    reason: string;
    keys: campaign.EditedKey[];
    moved?: campaign.Moved[];
    untried?: boolean;
    afterwards?: boolean;
    from_sha256: string;
    to_sha256: string;
  };
  export type EditedKey = {
    path: string[];
    of?: string;
    old: unknown;
    new: unknown;
  };
  export type Edition = {
    text: string;
    edition: string;
  };
  export type Equipment = {
    distributor?: string;
    cylinders?: string;
    friction?: string;
  };
  export type Evaluation = {
    amendments: campaign.Amendment[];
    edits?: campaign.Edit[];
    dossier?: campaign.Dossier;
    method: number;
    complete: boolean;
    series: analysis.SeriesResult[];
    loads: analysis.LoadResult[];
    unassigned: analysis.RunResult[];
    repeats?: [analysis.RunName, analysis.RunName][];
    findings: finding.Finding[];
    predictions?: analysis.Prediction[];
    compliance?: analysis.Compliance;
    information?: analysis.Information[];
    efficiency_test: number | null;
    takes_p10_correction: boolean;
    rules: analysis.Rules;
    inputs: analysis.Campaign;
  };
  export type Instrument = {
    channel: string;
    type: string;
    serial: string;
    certificate: string;
    calibrated: string | null;
    due: string | null;
    used_from: string | null;
    used_to: string | null;
    accuracy_pct: number | null;
    accuracy_kmh: number | null;
    accuracy_m: number | null;
    accuracy_bar: number | null;
  };
  export type LoggerStatus = {
    id: string;
    state: string;
    detail: string;
    rate_hz: number;
    age_s: number | null;
    bad_frames: number;
    values: campaign.Value[];
    unread?: string;
  };
  export type Moved = {
    of: string;
    name: string;
    field: string;
    quantity?: string;
    line?: string;
    old: string;
    new: string;
  };
  export type Particulars = {
    number: string;
    issued: string | null;
    laboratory: string;
    customer: string;
    place: string;
    tested_from: string | null;
    tested_to: string | null;
    item_number: string;
    item_condition: string;
    item_received: string | null;
    authoriser: string;
    replaces: string;
    changes: string;
    supplied: string;
    deviations: string[];
    draft: boolean;
    logo?: string;
    accreditation_mark?: string;
    tested_by?: string;
    reviewed_by?: string;
    conclusion?: string;
    plot_channels?: string[];
  };
  export type Photo = {
    file: string;
    caption: string;
  };
  export type Reason = {
    time: string;
    author: string;
    reason: string;
    afterwards: boolean;
  };
  export type Rereading = {
    before: campaign.AsRead;
    after: campaign.AsRead;
  };
  export type TestConditions = {
    wind_mps: number | null;
    rail: string;
    air_temperature_c: number | null;
    bedding_in_pct: number | null;
    wheel_mileage_km: number | null;
    wheel_temperature_c: number | null;
  };
  export type Translation = {
    language: string;
    file: string;
    reviewed_by: string;
  };
  export type TypedFault = {
    row: number;
    column: string;
    cause: string;
  };
  export type Value = {
    channel: string;
    value: number;
    stale: boolean;
    raw?: number;
    raw_unit?: string;
    zero_bar?: number;
  };
}

export namespace campaigns {
  export type Listed = {
    name: string;
    id: string;
    vehicle: string;
    simulated: boolean;
    changed: string;
    has_runs: boolean;
    problem: string;
    unfinished: boolean;
  };
  export type Listing = {
    folder: string;
    single: boolean;
    campaigns: campaigns.Listed[];
    partial: boolean;
  };
  export type Part = {
    name: string;
    holds: string[];
  };
  export type Progress = {
    runs: number;
    series: number;
    accepted: number;
    interrupted: number;
    complete: boolean;
    verdict: string;
    simulated: boolean;
    problem: string;
  };
  export type Sample = {
    name: string;
  };
  export type Started = {
    campaign: string;
  };
  export type Starting = {
    id: string;
    vehicle: string;
    from: string;
    parts: string[];
  };
}

export namespace compare {
  export type Difference = {
    load: string;
    speed_kmh: number;
    series: string;
    reference_series: string;
    corrected_mean_m: number;
    reference_corrected_mean_m: number;
    difference_m: number;
    corrections_m: number;
    lambda_pct: number | null;
    reference_lambda_pct: number | null;
    lambda_difference_pct: number | null;
    significant: boolean;
    margin_m: number;
    welch: compare.Welch | null;
    uncertainty_m: number | null;
    lambda_uncertainty_pct: number | null;
    beyond_uncertainty: boolean | null;
    qualified: boolean;
    findings: finding.Finding[];
    campaign: string;
    name: string;
    index: number;
  };
  export type Group = {
    load: string;
    speed_kmh: number;
    samples: compare.Sample[];
    spread: compare.Spread | null;
    trend: compare.Trend | null;
    findings: finding.Finding[];
  };
  export type Run = {
    id: string;
    corrected_m: number;
    equivalent_time_s: number | null;
    filling_time_s: number | null;
    final_m: number;
  };
  export type Sample = {
    series: string;
    runs: compare.Run[];
    efficiency_factor: number;
    corrected_mean_m: number;
    deviation_m: number;
    lambda_pct: number | null;
    uncertainty_m: number | null;
    lambda_uncertainty_pct: number | null;
    repeats: boolean;
    campaign: string;
    name: string;
    index: number;
  };
  export type Spread = {
    campaigns: number;
    corrected_mean_m: compare.Summary;
    lambda_pct: compare.Summary | null;
  };
  export type Summary = {
    mean: number;
    deviation: number;
    least: number;
    most: number;
  };
  export type Trend = {
    first_day: string;
    last_day: string;
    years: number;
    from_m: number;
    to_m: number;
    slope_m_per_year: number;
    margin_m_per_year: number;
    significant: boolean;
    lambda_pct_per_year: number | null;
  };
  export type Welch = {
    t: number;
    degrees_of_freedom: number;
    p: number;
    critical_t: number;
  };
}

export namespace comparing {
  export type Candidate = {
    name: string;
    is_report: boolean;
    id: string;
    vehicle: string;
    number: string;
    simulated: boolean;
  };
  export type Choice = {
    names: string[];
  };
  export type Listing = {
    single: boolean;
    candidates: comparing.Candidate[];
    partial: boolean;
  };
}

export namespace comparison {
  export type Dated = {
    index: number;
    day: string;
    years: number;
    mean_m: number;
  };
  export type Line = {
    x: number[];
    y: (number | null)[];
  };
  export type Overlay = {
    index: number;
    run: string;
    speed: comparison.Line;
    cylinder: comparison.Line;
  };
  export type Remark = {
    text: string;
    warning: boolean;
  };
  export type Row = {
    cells: string[];
    strong: boolean;
  };
  export type Section = {
    table: comparison.Table;
    remarks: comparison.Remark[];
    overview: string[];
    group: compare.Group;
    differences: compare.Difference[];
    dated: comparison.Dated[];
    overlays: comparison.Overlay[];
  };
  export type Table = {
    title: string;
    headers: string[];
    figures: boolean;
    rows: comparison.Row[];
    note: string;
  };
  export type Text = {
    stamp: string;
    answer: string;
    differs: boolean;
    names: string[];
    remarks: comparison.Remark[];
    campaigns: comparison.Table;
    sections: comparison.Section[];
    loads: comparison.Table;
    settings: comparison.Table;
    unmatched: comparison.Table;
    method: string[];
  };
}

export namespace compliance {
  export type Column = {
    heading: string;
    figures: boolean;
  };
  export type Row = {
    cells: string[];
    alarm: boolean;
    verdict: string;
  };
  export type Table = {
    title: string;
    columns: compliance.Column[];
    rows: compliance.Row[];
    notes: string[];
  };
}

export namespace curves {
  export type Curve = {
    name: string;
    x: number[];
    y: (number | null)[];
  };
}

export namespace desk {
  export type Braking = {
    since_s: number;
    from_kmh: number;
    distance_m: number;
  };
  export type Forwarding = {
    samples: number;
    backlog_bytes: number;
    problem?: string;
    refused?: string[];
  };
  export type Input = {
    name: string;
    free: boolean;
    value: number | null;
    recent: number[];
    rise_per_s: number | null;
  };
  export type Port = {
    setting: string;
    name: string;
    product: string;
    simulated: boolean;
    logger: string;
    recorded: boolean;
  };
  export type StandingTest = {
    cylinders: stop.Standing[];
    over: boolean;
    problem?: string;
  };
  export type Wagon = {
    doing: string;
    braked: boolean;
    cylinder_bar: number;
    pipe_bar: number;
  };
}

export namespace dossier {
  export type Figure = {
    value: string;
    uncertainty: string;
  };
  export type Line = {
    label: string;
    value: string;
    unit: string;
    clause: string;
    how: string;
    remark: string;
    is_result: boolean;
    alarm: boolean;
  };
}

export namespace editing {
  export type Change = {
    path: string[];
    value: unknown;
  };
  export type Changed = {
    name: string;
    version: string;
    key: editing.Key;
    runs: number;
    reasons: campaign.Reason[];
    lacks_reason: boolean;
    known: boolean;
    moved: editing.Move[];
  };
  export type Changes = {
    changes: editing.Changed[];
    unrecorded: number;
  };
  export type Edit = {
    time: string;
    author: string;
    reason: string;
    keys: editing.Key[];
    moved: editing.Move[];
    untried: boolean;
    weighty: boolean;
    then_by_hand: boolean;
  };
  export type Explaining = {
    versions: string[];
    reason: string;
  };
  export type Key = {
    label: string;
    old: string;
    new: string;
  };
  export type Move = {
    owner: string;
    figure: string;
    before: string;
    after: string;
    unit: string;
    decimals: number;
    of: string;
    name: string;
    field: string;
    quantity?: string;
    line?: string;
    old: string;
    new: string;
  };
  export type Outcome = {
    saved: boolean;
    settings: editing.Settings;
    edit: editing.Edit;
    at_next_start: boolean;
  };
  export type Saving = {
    changes: editing.Change[];
    version: string;
    reason: string;
  };
  export type Settings = {
    version: string;
    values: Record<string, unknown>;
    problem: string;
    field: string;
    unfinished: boolean;
  };
}

export namespace entries {
  export type Change = {
    runs: string[];
    changes: Record<string, string>;
    reason: string;
    first?: boolean;
  };
  export type Number = {
    text: string;
    value: number;
    doubt: string;
  };
  export type Typed = {
    field: string;
    text: string;
    run: string;
  };
}

export namespace finding {
  export type Finding = {
    code: string;
    level: string;
    message: string;
  };
}

export namespace importing {
  export type Change = {
    run: string;
    before: string;
    after: string;
  };
  export type Choice = {
    column: number;
    channel: string;
    unit: string;
    scale: importing.Scale | null;
  };
  export type Column = {
    name: string;
    alias: string;
    unit: string;
    channel: string;
    read_as: string;
    unfit: boolean;
    raw: boolean;
    first: string[];
    rows: number[];
    outline: number[];
  };
  export type File = {
    id: string;
    name: string;
    bytes: number;
    sha256: string;
  };
  export type Import = {
    series: string;
    recordings: importing.Reading[][];
    ticket: string;
  };
  export type Imported = {
    outcomes: importing.Outcome[];
    cut_off: string;
  };
  export type Inspect = {
    reading: importing.Reading;
    ticket: string;
  };
  export type Inspection = {
    kind: string;
    columns: importing.Column[];
    takes_time: boolean;
    lacks_time: boolean;
    partial: boolean;
    problem: string;
    curves: curves.Curve[];
    dated: boolean;
    clock: string;
  };
  export type Offer = {
    name: string;
    bytes: number;
  };
  export type Outcome = {
    name: string;
    added: string[];
    known: string[];
    notes: string[];
  };
  export type Preview = {
    problem: string;
    no_speed: boolean;
    stops: importing.Stop[];
    notes: string[];
    simulated: boolean;
    offsets_s: number[];
    read_otherwise: string[];
  };
  export type Progress = {
    name: string;
    share: number;
    saving: boolean;
  };
  export type Reading = {
    file: string;
    choices: importing.Choice[];
    absent: string[];
    rate_hz: string;
    join: string;
    offset_s: string;
  };
  export type Removal = {
    files: string[];
  };
  export type Reopen = {
    run: string;
  };
  export type Reopened = {
    files: importing.File[];
    readings: importing.Reading[];
    runs: string[];
  };
  export type Reread = {
    runs: string[];
    files: importing.Reading[];
    reason: string;
    ticket: string;
  };
  export type Rereadings = {
    changes: importing.Change[];
    notes: string[];
  };
  export type Scale = {
    raw: [string, string];
    value: [string, string];
  };
  export type Sorted = {
    offer: number;
    document: boolean;
    problem: string;
  };
  export type Stop = {
    stop: stop.Stop;
    series: string;
    known: string;
    no_test: string;
    curves: curves.Curve[][];
    metres_per_s: number[];
  };
  export type Ticket = {
    ticket: string;
  };
  export type Trial = {
    series: string;
    files: importing.Reading[];
    ticket: string;
  };
}

export namespace overview {
  export type Campaign = {
    evaluation: campaign.Evaluation;
    keys: Record<string, string>;
    next: Record<string, string[]>;
    remaining: string[];
    standing: overview.StandingResult[];
    checks: overview.ChecksView;
    may_repeat: Record<string, string[]>;
    sources: Record<string, string>;
    rereadings: Record<string, [string, string]>;
    movable: string[];
  };
  export type ChecksView = {
    runs: Record<string, report.CheckRemark[]>;
    gaps: Record<string, string[]>;
    waivers: string[];
  };
  export type Position = {
    name: string;
    filling_s: [number, number];
    release_s: [number, number];
    filling_met: boolean;
    release_met: boolean;
  };
  export type Recorder = {
    chart: curves.Curve[];
    time_s: number;
    simulated: boolean;
    series: string;
    loggers: campaign.LoggerStatus[];
    speed_kmh: number | null;
    not_ready: string[];
    alarms: string[];
    warnings: string[];
    uncheckable: stop.Check[];
    disk_free_bytes: number | null;
    influx: desk.Forwarding | null;
    braking: desk.Braking | null;
    standing: desk.StandingTest | null;
    wagon: desk.Wagon | null;
  };
  export type Session = {
    current: string;
    recording: string;
    guest: boolean;
    can_record: boolean;
    alarms: string[];
    revision: string;
    recorder: overview.Recorder | null;
  };
  export type StandingResult = {
    sensor: string;
    filling_s: number;
    release_s: number;
    positions: overview.Position[];
  };
}

export namespace programme {
  export type Answers = {
    vehicle: Record<string, string>;
    inseparable: boolean;
    loads: Record<string, programme.LoadAnswers>;
  };
  export type Change = {
    path: string[];
    value: unknown;
  };
  export type Checked = {
    version: string;
    closed: string;
    faults: campaign.TypedFault[];
    runs: analysis.RunResult[];
  };
  export type CheckedProfile = {
    profile: programme.Profile;
    text: string;
    faults: campaign.TypedFault[];
  };
  export type Clipboard = {
    text: string;
    columns: string[];
  };
  export type Entry = {
    version: string;
    rows: Record<string, string>[];
  };
  export type LoadAnswers = {
    name: string;
    mass_t: string;
    max_speed_kmh: string;
    existing: string;
  };
  export type Pasted = {
    rows: Record<string, string>[];
    notes: string[];
  };
  export type Points = {
    column: string;
    rows: Record<string, string>[];
  };
  export type Profile = {
    heights: analysis.Height[];
    gradients_permille: number[];
    steepest_permille: number;
    notes: string[];
  };
  export type Proposal = {
    questions: string[];
    answered: boolean;
    group: number;
    loads: programme.ProposedLoad[];
    unclassed: string[];
    series: programme.ProposedSeries[];
    changes: programme.Change[];
    problems: Record<string, string>;
  };
  export type ProposedLoad = {
    state: string;
    condition: string;
    id: string;
  };
  export type ProposedSeries = {
    id: string;
    load: string;
    speed_kmh: number;
    clause: string;
  };
  export type Stored = {
    file: string;
    is_new: boolean;
  };
}

export namespace report {
  export type CheckRemark = {
    code: string;
    state: string;
    message: string;
  };
}

export namespace result {
  export type Order = {
    language: string;
  };
  export type Report = {
    language: string;
    made: string;
    revision: string;
    draft: boolean;
  };
}

export namespace rig {
  export type Block = {
    replaces: string;
    table: Record<string, unknown>;
  };
  export type Checked = {
    points: [rig.Point, rig.Point];
    sensor: string;
  };
  export type Correction = {
    gain: number;
    offset_bar: number;
    doubt: string;
    calibration: Record<string, unknown>;
  };
  export type Described = {
    id: string;
    port: string;
    baud: number;
    protocol: string;
    prefix: string;
    latency_ms: string;
    meanings: rig.Meaning[];
  };
  export type Gauged = {
    gauge_bar: string;
    sensor: string;
  };
  export type Line = {
    gain: number;
    offset: number;
  };
  export type Logger = {
    id: string;
    protocol: string;
  };
  export type Looked = {
    logger: string;
    kept: Record<string, string[]>;
    over: boolean;
    problems: string[];
    protocol: string;
    baud: number;
    prefix: string;
    model: string;
    inputs: desk.Input[];
    rate_hz: number;
    silent: boolean;
    no_fix: boolean;
  };
  export type Meaning = {
    input: string;
    role: string;
    name: string;
    unit: string;
    low: string;
    high: string;
    raw_low: string;
    raw_high: string;
    shunt_ohm: string;
    pulses_per_turn: string;
    wheel_mm: string;
    rise_per_s: number | null;
  };
  export type Place = {
    port: string;
  };
  export type Point = {
    gauge_bar: number;
    read_bar: number;
    zero_bar: number;
    error_bar: number;
    under: string;
  };
  export type Ports = {
    ports: desk.Port[];
    problem: string;
    no_simulation: string;
    no_real: string;
    simulated: Record<string, unknown>[];
  };
  export type Rehearsal = {
    campaign: string;
  };
  export type Sensor = {
    sensor: string;
  };
  export type State = {
    loggers: rig.Logger[];
    problem: string;
    outdated: boolean;
  };
  export type Toggle = {
    on: boolean;
  };
}

export namespace runs {
  export type Chart = {
    run: string;
    problem: string;
    over_distance: boolean;
    panes: string[];
    lines: runs.Line[];
    marks: runs.Mark[];
    thinned: boolean;
  };
  export type Line = {
    pane: string;
    logger: string;
    role: string;
    name: string;
    x: number[];
    y: (number | null)[];
  };
  export type Mark = {
    kind: string;
    check: string;
    channel: string;
    x: number;
    to_x: number;
  };
  export type Wanted = {
    runs: string[];
    panes: string[];
    over_distance: boolean;
    window: [number, number] | null;
    cursors: number[];
  };
}

export namespace setting {
  export type Choice = {
    value: string;
    label: string;
    unit: string;
  };
  export type Condition = {
    key: string;
    is: string[];
  };
  export type Key = {
    name: string;
    kind: string;
    unit: string;
    label: string;
    help: string;
    need: string;
    default: string;
    example: string;
    range: [number, number] | null;
    choices: setting.Choice[];
    pair: boolean;
    refers: string;
    when: setting.Condition | null;
    file: string;
    rare: boolean;
    fixed: boolean;
    keys: setting.Key[];
    any_of: string[];
    entry: string;
    title: string;
  };
}

export namespace setup {
  export type Change = {
    path: string[];
    value: unknown;
  };
  export type Draft = {
    version: string;
    values: Record<string, unknown>;
  };
  export type Named = {
    file: string;
  };
  export type Preview = {
    address: string;
    problem: string;
  };
  export type Problem = {
    path: string;
    message: string;
    absent: boolean;
    blocks: boolean;
  };
  export type Review = {
    changes: setup.Change[];
    problems: setup.Problem[];
    wanted: string[];
    runs: Record<string, number>;
    cautions: string[];
    unreadable: string;
  };
}

export namespace stop {
  export type Check = {
    code: string;
    outcome: string;
    message: string;
    within_pct?: number;
    witnesses?: string[];
    needs?: string;
    overruled?: boolean;
  };
  export type Jerk = {
    least_mps3: number;
    most_mps3: number;
  };
  export type Mark = {
    speed_kmh: number;
    time_s: number;
    distance_m: number;
  };
  export type Profile = {
    braking?: string;
    pipe_drop_bar: number | null;
    marks: stop.Mark[];
    slowing: stop.Mark | null;
    jerk: stop.Jerk | null;
  };
  export type Standing = {
    logger: string;
    channel: string;
    phase: string;
    problem?: string;
    filling_time_s: number | null;
    release_time_s: number | null;
  };
  export type Stop = {
    trigger_s: number;
    trigger_source: string;
    speed_kmh: number;
    distance_m: number;
    distance_source: string;
    duration_s: number;
    cylinder_delay_s: number | null;
    filling_time_s: number | null;
    cylinder_bar: number | null;
    equivalent_time_s: number | null;
    deceleration_mps2: number | null;
    profile?: stop.Profile;
    emergency: boolean;
    usable: boolean;
    findings: finding.Finding[];
    checks: stop.Check[];
    sources?: string[];
    trusted?: string;
    speed_logger?: string;
    trigger_logger?: string;
  };
}

export namespace summary {
  export type Criterion = {
    label: string;
    value: string;
    limit: string;
    met: boolean;
  };
  export type Link = {
    label: string;
    field: string;
    section: string;
    run: string;
    series: string;
    channel: string;
  };
  export type Load = {
    id: string;
    mass_t: number;
    complete: boolean;
    train_tests: boolean;
    lambda_pct: dossier.Figure;
    braked_mass_t: dossier.Figure;
    marked_mass_t: number | null;
    wagons: number | null;
    deciding: string;
    notes: string[];
    calculation: dossier.Line[];
  };
  export type Remark = {
    level: string;
    about: string[];
    text: string;
    links: summary.Link[];
  };
  export type Series = {
    result: analysis.SeriesResult;
    keys: string[];
    plan: string;
    acceptance: string;
    corrected_mean_m: dossier.Figure;
    lambda_pct: dossier.Figure;
    criteria: summary.Criterion[];
    next: string[];
    remarks: summary.Remark[];
    calculation: dossier.Line[];
  };
  export type Summary = {
    subtitle: string;
    verdicts: summary.Verdict[];
    stamp: string;
    loads: summary.Load[];
    series: summary.Series[];
    notes: string[];
    reservations: summary.Remark[];
    of_runs: summary.Remark[];
    tests: summary.Remark[];
    inputs: summary.Remark[];
    particulars: summary.Link[];
    requirements: compliance.Table[];
    information: compliance.Table[];
    performance: compliance.Table[];
    predictions: compliance.Table[];
    uncertainty: compliance.Table[];
  };
  export type Verdict = {
    text: string;
    state: string;
  };
}

export namespace tablet {
  export type Invitation = {
    ways: tablet.Way[];
    offline: boolean;
    fixed: boolean;
  };
  export type Way = {
    link: string;
    code: string[];
  };
}

export namespace track {
  export type Choice = {
    series: string;
  };
  export type Condition = {
    value: string;
    since_s: number;
    lapsed: boolean;
  };
  export type Covered = {
    run: string;
  };
  export type Move = {
    run: string;
    series: string[];
  };
  export type Next = {
    series: string;
    complete: boolean;
    load: string;
  };
  export type Outlook = {
    no_logger: boolean;
    last: string;
    passed: string;
    series: string;
    next: track.Next | null;
    moves: track.Move[];
    wind: track.Condition;
    rail: track.Condition;
    cover: string;
    problem: string;
  };
  export type Setting = {
    field: string;
    text: string;
  };
  export type Taken = {
    run: string;
    series: string;
  };
}

export namespace translating {
  export type Choice = {
    language: string;
    file: string;
  };
  export type State = {
    own: number;
    problem: string;
    renewable: boolean;
  };
}
