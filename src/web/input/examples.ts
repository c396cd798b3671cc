import dispatch from "../../../examples/dispatch.yaml?text";
import projects from "../../../examples/projects.json?text";
import samples from "../../../examples/samples.csv?text";
import spring from "../../../examples/spring.yaml?text";

export const EXAMPLES = [
  { title: "Spring design", text: spring },
  { title: "Power dispatch (an equality)", text: dispatch },
  { title: "Project selection (binary)", text: projects },
  { title: "A table of samples (CSV)", text: samples },
];
