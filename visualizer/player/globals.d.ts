// The namespace Schema is generated from scene/schema by scripts/player_types.py.

type Picture = <Channel extends keyof Schema.ChannelValues>(
  channel: Channel,
  key: number,
) => Schema.ChannelValues[Channel];
type Scene = Schema.SceneDocument & {
  drawing?: Schema.DrawnGraph;
  narrow?: Schema.DrawnGraph;
  structure?: Schema.ShapesPane;
};
type Player = import("./player.js").Player;

declare const Plotly: any;
declare var flowRoundingPlotly: { script: Promise<unknown>; isDone: boolean };
declare var flowRoundingFiles: Map<string, string>;
declare var flowRoundingReceive: (name: string, packed: string) => void;
