import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.util.Arrays;
import java.util.StringJoiner;
import weka.classifiers.trees.J48;
import weka.core.Instance;
import weka.core.Instances;

/**
 * Fits J48 to many data sets in one JVM. Each input line holds, separated by tabs, J48's options, the number
 * of training rows, and the lines of an ARFF file whose remaining rows are unseen. Each output line is JSON:
 * the size of the tree and its verdict on every row.
 */
public class J48Driver {
  public static void main(String[] arguments) throws Exception {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      String[] fields = line.split("\t", 3);
      Instances data = new Instances(new StringReader(fields[2].replace('\t', '\n')));
      data.setClassIndex(data.numAttributes() - 1);
      J48 tree = new J48();
      tree.setOptions(fields[0].split(" "));
      tree.buildClassifier(new Instances(data, 0, Integer.parseInt(fields[1])));
      System.out.println(report(tree, data));
    }
  }

  private static String report(J48 tree, Instances data) throws Exception {
    StringJoiner classes = new StringJoiner(",", "[", "]");
    StringJoiner distributions = new StringJoiner(",", "[", "]");
    for (int index = 0; index < data.numInstances(); index++) {
      Instance row = data.instance(index);
      classes.add(String.valueOf((int) tree.classifyInstance(row)));
      distributions.add(Arrays.toString(tree.distributionForInstance(row)));
    }
    return String.format(
        "{\"leaves\":%s,\"classes\":%s,\"distributions\":%s}", tree.measureNumLeaves(), classes, distributions);
  }
}
