import dispatch from "../../../examples/dispatch.yaml?text";
import projects from "../../../examples/projects.json?text";
import samples from "../../../examples/samples.csv?text";
import spring from "../../../examples/spring.yaml?text";

export const EXAMPLES = [
  { title: "Spring design", text: spring },
  { title: "Power dispatch", text: dispatch },
  { title: "Project selection", text: projects },
  { title: "Table of samples", text: samples },
];
