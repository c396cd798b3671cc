import beam from "../../../examples/beam.yaml?text";
import dispatch from "../../../examples/dispatch.yaml?text";
import heatAndPower from "../../../examples/heat-and-power.yaml?text";
import projects from "../../../examples/projects.json?text";
import samples from "../../../examples/samples.csv?text";
import spring from "../../../examples/spring.yaml?text";
import tour from "../../../examples/tour.yaml?text";

export const EXAMPLES = [
  { title: "Heat and power", text: heatAndPower },
  { title: "Spring design", text: spring },
  { title: "Power dispatch", text: dispatch },
  { title: "Project selection", text: projects },
  { title: "Delivery tour", text: tour },
  { title: "Table of samples", text: samples },
  { title: "Beam with two objectives", text: beam },
];
