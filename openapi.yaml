openapi: 3.1.0
info:
  title: Feasibly
  version: 1.0.0
  description: >-
    Says which constraint-handling technique to use in an evolutionary algorithm, with the rules that support
    the choice. Errors follow RFC 9457. The API key is needed only if the server has one.
  license: { name: MIT, identifier: MIT }
servers:
  - url: /
security:
  - {}
  - bearer: []
  - apiKey: []
tags:
  - { name: Advice, description: Describe a problem and get a technique. }
  - { name: Comparisons, description: Measure techniques on a problem. }
  - { name: Solutions, description: Find the best point of a problem. }
  - { name: Sessions, description: Survey or solve a black box that only you can evaluate. }
  - { name: Model, description: "What was learnt, and from what." }
  - { name: Operations, description: Health and monitoring. }

paths:
  /v1/recommend:
    post:
      operationId: recommend
      tags: [Advice]
      summary: Recommend a technique
      description: >-
        Send JSON with one of `problem`, `nl`, `samples` and `metrics`. A problem document, an AMPL file or a
        table of samples can also be the whole body, with the options in the query.
      parameters:
        - {
            name: options,
            in: query,
            explode: true,
            schema: { $ref: "#/components/schemas/RecommendOptions" },
          }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/RecommendRequest" }
            example:
              problem:
                variables: [{ name: x, size: 2, lower: -2, upper: 2 }]
                minimize: x[0] + x[1]
                constraints: ["sum(x**2) <= 1"]
          application/yaml: { schema: { type: string } }
          application/x-ampl-nl: { schema: { type: string, format: binary } }
          text/csv: { schema: { type: string } }
          application/x-ndjson: { schema: { type: string } }
          application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
            { schema: { type: string, format: binary } }
      responses:
        "200":
          description: The advice.
          content: { application/json: { schema: { $ref: "#/components/schemas/Recommendation" } } }
        default: { $ref: "#/components/responses/Failure" }

  /v1/evaluate:
    post:
      operationId: evaluate
      tags: [Advice]
      summary: Evaluate points, to check that a problem is read as meant
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/EvaluateRequest" } } }
      responses:
        "200":
          description: The values at each point.
          content: { application/json: { schema: { $ref: "#/components/schemas/Evaluation" } } }
        default: { $ref: "#/components/responses/Failure" }

  /v1/comparisons:
    post:
      operationId: startComparison
      tags: [Comparisons]
      summary: Run techniques on a problem
      parameters:
        - { name: options, in: query, explode: true, schema: { $ref: "#/components/schemas/CompareOptions" } }
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/CompareRequest" } }
          application/yaml: { schema: { type: string } }
          application/x-ampl-nl: { schema: { type: string, format: binary } }
      responses:
        "202":
          description: The job is stored. `Location` says where to follow it.
          content: { application/json: { schema: { $ref: "#/components/schemas/Comparison" } } }
        default: { $ref: "#/components/responses/Failure" }

  /v1/comparisons/{id}:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: getComparison
      tags: [Comparisons]
      summary: Progress, and the results so far
      responses:
        "200":
          description: The job.
          content: { application/json: { schema: { $ref: "#/components/schemas/Comparison" } } }
        default: { $ref: "#/components/responses/Failure" }
    delete:
      operationId: cancelComparison
      tags: [Comparisons]
      summary: Cancel a job, keeping its finished runs
      responses:
        "200":
          description: The job, unchanged if it had already ended.
          content: { application/json: { schema: { $ref: "#/components/schemas/Comparison" } } }
        default: { $ref: "#/components/responses/Failure" }

  /v1/solutions:
    post:
      operationId: startSolution
      tags: [Solutions]
      summary: Solve a problem
      description: >-
        Send JSON with `problem` or `nl`. A problem document or an AMPL file can also be the whole body, with the
        options in the query.
      parameters:
        - { name: options, in: query, explode: true, schema: { $ref: "#/components/schemas/SolveOptions" } }
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/SolveRequest" } }
          application/yaml: { schema: { type: string } }
          application/x-ampl-nl: { schema: { type: string, format: binary } }
      responses:
        "202":
          description: The job is stored. `Location` says where to follow it.
          content: { application/json: { schema: { $ref: "#/components/schemas/Solution" } } }
        default: { $ref: "#/components/responses/Failure" }

  /v1/solutions/{id}:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: getSolution
      tags: [Solutions]
      summary: Progress, and the best point so far
      responses:
        "200":
          description: The job.
          content: { application/json: { schema: { $ref: "#/components/schemas/Solution" } } }
        default: { $ref: "#/components/responses/Failure" }
    delete:
      operationId: cancelSolution
      tags: [Solutions]
      summary: Cancel a job, keeping its best point so far
      responses:
        "200":
          description: The job, unchanged if it had already ended.
          content: { application/json: { schema: { $ref: "#/components/schemas/Solution" } } }
        default: { $ref: "#/components/responses/Failure" }

  /v1/sessions:
    post:
      operationId: openSession
      tags: [Sessions]
      summary: Start an ask-and-tell survey or search
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/SessionRequest" } } }
      responses:
        "201":
          description: The session and its first batch.
          content: { application/json: { schema: { $ref: "#/components/schemas/Session" } } }
        default: { $ref: "#/components/responses/Failure" }

  /v1/sessions/{id}:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: getSession
      tags: [Sessions]
      summary: The open batch, or the recommendation or result
      responses:
        "200":
          description: The session.
          content: { application/json: { schema: { $ref: "#/components/schemas/Session" } } }
        default: { $ref: "#/components/responses/Failure" }
    delete:
      operationId: deleteSession
      tags: [Sessions]
      summary: Forget a session and its results
      responses:
        "204": { description: "It is gone, or was already." }
        default: { $ref: "#/components/responses/Failure" }

  /v1/sessions/{id}/tell:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    post:
      operationId: tellSession
      tags: [Sessions]
      summary: Report the results of a batch, or of some points
      description: Telling the same results again changes nothing, and answers with the session as it stands.
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/TellRequest" } } }
      responses:
        "200":
          description: The next batch, or the recommendation or result.
          content: { application/json: { schema: { $ref: "#/components/schemas/Session" } } }
        default: { $ref: "#/components/responses/Failure" }

  /v1/techniques:
    get:
      operationId: listTechniques
      tags: [Model]
      summary: The techniques, by default the paper's six
      parameters:
        - {
            name: options,
            in: query,
            explode: true,
            schema: { $ref: "#/components/schemas/TechniqueOptions" },
          }
      responses:
        "200":
          description: The techniques.
          content:
            application/json:
              schema:
                type: object
                required: [techniques]
                properties: { techniques: { type: array, items: { $ref: "#/components/schemas/Technique" } } }
        default: { $ref: "#/components/responses/Failure" }

  /v1/model:
    get:
      operationId: getModel
      tags: [Model]
      summary: The active model, its trees, and how well it does on held-out families
      responses:
        "200":
          description: The model.
          content: { application/json: { schema: { $ref: "#/components/schemas/ModelSummary" } } }
        default: { $ref: "#/components/responses/Failure" }

  /v1/benchmarks:
    get:
      operationId: listBenchmarks
      tags: [Model]
      summary: The instances that the active model learnt from
      responses:
        "200":
          description: The instances.
          content:
            application/json:
              schema:
                type: object
                required: [benchmarks]
                properties: { benchmarks: { type: array, items: { $ref: "#/components/schemas/Benchmark" } } }
        default: { $ref: "#/components/responses/Failure" }

  /v1/benchmarks/{id}:
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: getBenchmark
      tags: [Model]
      summary: One instance, with every technique's results at each budget
      responses:
        "200":
          description: The instance.
          content: { application/json: { schema: { $ref: "#/components/schemas/BenchmarkDetail" } } }
        default: { $ref: "#/components/responses/Failure" }

  /healthz:
    get:
      operationId: health
      tags: [Operations]
      summary: Whether the server is up
      security: []
      responses:
        "200":
          description: It is.
          content:
            application/json:
              schema: { type: object, required: [status], properties: { status: { const: ok } } }

  /metrics:
    get:
      operationId: prometheusMetrics
      tags: [Operations]
      summary: Prometheus metrics
      responses:
        "200": { description: The metrics., content: { text/plain: { schema: { type: string } } } }
        default: { $ref: "#/components/responses/Failure" }

components:
  securitySchemes:
    bearer: { type: http, scheme: bearer }
    apiKey: { type: apiKey, in: header, name: X-API-Key }

  parameters:
    Id: { name: id, in: path, required: true, schema: { type: string } }

  responses:
    Failure:
      description: >-
        400 bad input, 401 no or wrong key, 404 unknown or expired, 409 not the open batch, 413 past a limit,
        415 unknown media type, 422 too much time or memory, 429 and 503 busy (see `Retry-After`).
      content: { application/problem+json: { schema: { $ref: "#/components/schemas/Failure" } } }

  schemas:
    Failure:
      type: object
      required: [type, title, status, detail]
      properties:
        type: { type: string }
        title: { type: string }
        status: { type: integer }
        detail: { type: string, description: "The cause, with the field and column." }
        field: { type: string }
        line: { type: integer }
        column: { type: integer }
        requestId: { type: string }

    # Inputs

    ProblemDocument:
      type: [object, string]
      description: >-
        A problem document, or its JSON or YAML text. Keys: `name`; `variables`, a list of
        `{name, lower, upper, type, size, shape, step, values, scale}`; `parameters`; `definitions`; `minimize` or
        `maximize`, or `objectives`, a list of two to eight `{name, minimize or maximize}`; `constraints`; `equalityTolerance`. Expressions are written as in Python with NumPy. A parameter
        can be a CSV table's text, as `{csv: "..."}`, but not a file's name.
      additionalProperties: true

    ProblemGraph:
      type: object
      description: A problem as a list of operations on numbers, such as the Python package makes by tracing a function.
      required: [variables, nodes, objectives]
      additionalProperties: false
      properties:
        name: { type: string }
        variables: { $ref: "#/components/schemas/BlackBoxDescription/properties/variables" }
        nodes:
          type: array
          items:
            type: object
            required: [operation]
            additionalProperties: false
            properties:
              operation:
                type: string
                description: >-
                  `constant` has its value as its one number, and `variable` its index in a point. `sum` has a weight for
                  each operand. `lookup` has a table of numbers, and is undefined unless its operand is an index in it.
                  `select` gives its second operand where the first is not 0, and else its third. One operand, as in
                  NumPy: `abs`, `sqrt`, `cbrt`, `exp`, `expm1`, `log`, `log2`, `log10`, `log1p`, `sin`, `cos`, `tan`,
                  `asin`, `acos`, `atan`, `sinh`, `cosh`, `tanh`, `asinh`, `acosh`, `atanh`, `floor`, `ceil`, `trunc`,
                  `round`, `sign`. Two: `multiply`, `divide`, `power`, `modulo`, `floorDivide`, `remainder` (C's `fmod`),
                  `atan2`, `min`, `max`, and `less`, `lessOrEqual`, `equal` and `notEqual`, which give 1 or 0.
              operands: { type: array, items: { type: integer }, description: The indices of earlier nodes. }
              numbers:
                type: array
                items: { type: [number, string] }
                description: Those that JSON lacks are written `inf`, `-inf` and `nan`.
        objectives:
          type: array
          minItems: 1
          items:
            type: object
            required: [node]
            additionalProperties: false
            properties:
              node: { type: integer }
              name: { type: string, minLength: 1 }
              maximize: { type: boolean }
        constraints:
          type: array
          items:
            type: object
            required: [node]
            additionalProperties: false
            properties:
              node: { type: integer }
              name: { type: string, minLength: 1 }
              lower: { type: number }
              upper: { type: number }
        equalityTolerance: { type: number, minimum: 0 }

    ProblemInput:
      type: object
      properties:
        problem: { $ref: "#/components/schemas/ProblemDocument" }
        files:
          type: object
          additionalProperties: { type: string }
          description: The text of each CSV file that `problem` names, under its path or its name alone.
        graph: { $ref: "#/components/schemas/ProblemGraph" }
        nl:
          {
            type: string,
            contentEncoding: base64,
            description: "An AMPL `.nl` file, text or binary, in base64.",
          }
        col: { type: string, description: "The text of the `.col` file, which names the variables of `nl`." }
        row:
          { type: string, description: "The text of the `.row` file, which names the constraints of `nl`." }
        objectives: { $ref: "#/components/schemas/FileOptions/properties/objectives" }

    FileOptions:
      type: object
      properties:
        objectives:
          enum: [first, all]
          description: Which objectives of an `.nl` file to take, `first` (the default) or `all`.

    RunOptions:
      type: object
      properties:
        budget:
          type: integer
          minimum: 1
          maximum: 1.0e+15
          description: >-
            Evaluations planned for the real run. By default 20000 per variable, or 500000 for `ga`; in a comparison
            on a black box, 1000 per variable.
        optimizer:
          $ref: "#/components/schemas/OptimizerId"
          description: By default `nsga2` with several objectives, `ga` when no variable is real or an integer, and else `de`.
        seed:
          { type: integer, description: "The same input, seed and model give the same answer. By default 1." }
        defaultBounds:
          type: array
          items: { type: number }
          minItems: 2
          maxItems: 2
          description: Lower and upper bound for variables that have none and for which none can be inferred.

    TechniqueOptions:
      type: object
      properties:
        techniques:
          type: [string, array]
          items: { type: string }
          description: >-
            `paper` (the paper's six), `all`, or ids, as a list or separated by commas. By default `paper`, and `all`
            with several objectives and for the command's readable output.
          examples: [all, [FR, AP]]

    AdviceOptions:
      allOf:
        - $ref: "#/components/schemas/RunOptions"
        - $ref: "#/components/schemas/TechniqueOptions"
        - type: object
          properties:
            sampleBudget:
              {
                type: integer,
                minimum: 1,
                description: "A hard cap on the evaluations of the survey and the trials together. Without it, a black box's survey takes at most a twentieth of the budget and may stop early; with it, up to a fifth.",
              }
            trialBudget:
              type: integer
              minimum: 0
              description: >-
                Evaluations that trial runs may spend; 0 for none. By default, about one second of work. Only problems
                given as formulas get trials, but 0 also leaves out the trials on a black box's or a table's stand-in.
            selector:
              $ref: "#/components/schemas/SelectorId"
              description: >-
                How the technique is chosen. `default` predicts from a survey and then makes trial runs. `paper` follows
                the decision trees of Malan and Moser (2019), for reproducing that study.
            includeSample: { type: boolean, description: "Adds `landscape.sample`, for plotting." }

    TableOptions:
      type: object
      description: >-
        How to read a table of samples, where its headers do not say. A column is given by its header, by its
        position counted from 0, or in a list by a range of positions such as `0-9`.
      properties:
        objectiveColumn: { type: string, description: The objective. }
        objectiveColumns: { type: array, items: { type: string }, description: Two to eight objectives. }
        maximizeColumns:
          { type: array, items: { type: string }, description: Those of the objectives that are maximised. }
        violationColumn: { type: string, description: The total violation. }
        inequalityColumns: { type: array, items: { type: string }, description: The inequalities. }
        equalityColumns: { type: array, items: { type: string }, description: The equalities. }
        variableColumns: { type: array, items: { type: string }, description: The variables. }
        walkColumn: { type: string, description: The id of the walk that a row belongs to. }
        sheet: { type: string, description: The sheet of an xlsx workbook that holds the samples. }
        maximize: { type: boolean, description: Every objective is maximised. }
        feasibleWhen:
          enum: [nonpositive, nonnegative]
          description: An inequality holds when `nonpositive` (g ≤ 0, the default) or `nonnegative` (g ≥ 0).
        equalityTolerance: { type: number, minimum: 0, description: By default 1e-4. }

    RecommendOptions:
      allOf:
        - $ref: "#/components/schemas/AdviceOptions"
        - $ref: "#/components/schemas/TableOptions"
        - $ref: "#/components/schemas/FileOptions"

    RecommendRequest:
      unevaluatedProperties: false
      allOf:
        - $ref: "#/components/schemas/ProblemInput"
        - $ref: "#/components/schemas/RecommendOptions"
        - type: object
          properties:
            samples:
              type: [array, object, string]
              description: "Evaluated points: a list of rows, an object of columns, or the text of a CSV or JSON Lines file."
              items: {}
              additionalProperties: true
            metrics: { $ref: "#/components/schemas/MetricsInput" }

    MetricsInput:
      type: object
      description: The five metrics, measured elsewhere as the paper does.
      required: [fsr]
      additionalProperties: false
      properties:
        fsr: { type: number, minimum: 0, maximum: 1 }
        rfbx: { type: [number, "null"], minimum: 0, maximum: 1 }
        fvc: { type: [number, "null"], minimum: -1, maximum: 1 }
        iz4: { type: [number, "null"], minimum: 0, maximum: 1 }
        iz25: { type: [number, "null"], minimum: 0, maximum: 1 }

    Point:
      type: array
      description: >-
        A value for every variable, in order, with vectors spread out and matrices row after row. A categorical
        variable has its value, not an index.
      items: { type: [number, string] }

    EvaluateRequest:
      unevaluatedProperties: false
      allOf:
        - $ref: "#/components/schemas/ProblemInput"
        - type: object
          required: [points]
          properties: { points: { type: array, items: { $ref: "#/components/schemas/Point" } } }

    ComparisonSettings:
      allOf:
        - $ref: "#/components/schemas/RunOptions"
        - $ref: "#/components/schemas/TechniqueOptions"
        - type: object
          properties:
            runs:
              { type: integer, minimum: 1, maximum: 200, description: Runs of each technique. By default 10. }

    CompareOptions:
      allOf:
        - $ref: "#/components/schemas/ComparisonSettings"
        - $ref: "#/components/schemas/FileOptions"

    CompareRequest:
      unevaluatedProperties: false
      allOf:
        - $ref: "#/components/schemas/ProblemInput"
        - $ref: "#/components/schemas/CompareOptions"

    SearchOptions:
      type: object
      properties:
        start:
          type: array
          items: { type: [number, string] }
          description: The first point to evaluate, with a value for every variable, in order.
        history:
          type: [string, array, object]
          additionalProperties: true
          description: >-
            A table of a black box's points that are evaluated already, in any format that `samples` takes. They cost no
            budget. On the command line, its file.
        batchSize:
          type: integer
          minimum: 1
          maximum: 10000
          description: How many points of a black box can be evaluated at once.
        noisy:
          type: boolean
          description: Whether a black box gives other values for the same point. Left out, a repeat finds out.

    SolveOptions:
      type: object
      allOf: [{ $ref: "#/components/schemas/FileOptions" }, { $ref: "#/components/schemas/SearchOptions" }]
      properties:
        budget:
          type: integer
          minimum: 1
          maximum: 1.0e+15
          description: >-
            The most evaluations, the survey's included. By default 20000 per variable, or fewer where that would take
            more than a few seconds; for a black box, 1000 per variable.
        optimizer:
          $ref: "#/components/schemas/OptimizerId"
          description: By default `lshade`, or HiGHS for a linear or mixed-integer program.
        technique:
          $ref: "#/components/schemas/TechniqueId"
          description: By default the one that a small survey points to.
        seed:
          { type: integer, description: "The same input, seed and model give the same answer. By default 1." }
        defaultBounds:
          type: array
          items: { type: number }
          minItems: 2
          maxItems: 2
          description: Lower and upper bound for variables that have none and for which none can be inferred.

    SolveRequest:
      unevaluatedProperties: false
      allOf:
        - $ref: "#/components/schemas/ProblemInput"
        - $ref: "#/components/schemas/SolveOptions"

    BlackBoxDescription:
      type: object
      required: [variables]
      properties:
        name: { type: string }
        variables:
          type: array
          description: As in a problem document.
          items: { type: object, additionalProperties: true }
        inequalities: { type: integer, minimum: 0, description: How many constraints g ≤ 0 there are. }
        equalities: { type: integer, minimum: 0, description: How many constraints h = 0 there are. }
        objectives:
          type: [integer, array]
          description: How many objectives there are, up to eight, or a list of them. By default one.
          minimum: 1
          minItems: 1
          items:
            type: object
            additionalProperties: false
            properties: { name: { type: string, minLength: 1 }, maximize: { type: boolean } }
        maximize: { type: boolean, description: For every objective that does not say otherwise. }
        knownConstraints:
          type: [array, object, string]
          additionalProperties: true
          description: >-
            Formulas, as the `constraints` of a problem document. They cost no budget, and hold at every point that is
            handed out.
        knownGraph:
          type: object
          description: More known constraints, as a graph over the same variables.
          required: [nodes, constraints]
          additionalProperties: false
          properties:
            nodes: { $ref: "#/components/schemas/ProblemGraph/properties/nodes" }
            constraints: { $ref: "#/components/schemas/ProblemGraph/properties/constraints" }
        equalityTolerance: { type: number, minimum: 0 }

    SessionRequest:
      unevaluatedProperties: false
      allOf:
        - $ref: "#/components/schemas/AdviceOptions"
        - $ref: "#/components/schemas/BlackBoxDescription"
        - $ref: "#/components/schemas/SearchOptions"
        - type: object
          properties:
            goal:
              enum: [advice, solve]
              description: >-
                A session ends with a `recommendation` by default. With `solve` it ends with a `result`, and `budget`
                is the most that it asks for, by default 1000 evaluations per variable.
            technique:
              $ref: "#/components/schemas/TechniqueId"
              description: The one to solve with. By default the one that a small survey points to.

    BlackBoxCompareRequest:
      description: A comparison on a black box, for the command and the library.
      unevaluatedProperties: false
      allOf:
        - $ref: "#/components/schemas/ComparisonSettings"
        - $ref: "#/components/schemas/BlackBoxDescription"

    PointResult:
      type: [object, "null"]
      description: >-
        Null, as the whole or as any value, marks a failed simulation. A constraint may be true, which means that it
        holds, or false, which counts as a violation of 1. A result has `objective`, or with several `objectives`.
      if: { required: [objectives] }
      else: { required: [objective] }
      additionalProperties: false
      properties:
        objective: { type: [number, "null"] }
        objectives: { type: [array, "null"], items: { type: [number, "null"] } }
        inequalities: { type: [array, "null"], items: { type: [number, boolean, "null"] } }
        equalities: { type: [array, "null"], items: { type: [number, boolean, "null"] } }

    TellRequest:
      type: object
      description: Has either `batch`, with a result for every open point, or `points`, with a result for each of them.
      required: [results]
      additionalProperties: false
      properties:
        batch: { type: integer, minimum: 0 }
        points: { type: array, items: { $ref: "#/components/schemas/Point" } }
        results: { type: array, items: { $ref: "#/components/schemas/PointResult" } }

    # Answers

    TechniqueId:
      type: string
      description: One of those that `/v1/techniques` can list.
      examples: [NCH, DP, WP, FR, eFR, BO]
    OptimizerId: { enum: [de, ga, scipy-de, pymoo-ga, lshade, nsga2, cma-es] }
    SelectorId: { enum: [default, paper] }
    MaybeNumber: { type: [number, "null"] }

    Criteria:
      type: array
      description: The name and direction of each objective. Present only if there are several.
      items:
        type: object
        required: [name, maximize]
        properties: { name: { type: string }, maximize: { type: boolean } }
    ObjectiveValues:
      type: array
      description: With several objectives, their values in the order of `criteria`, each in its own direction.
      items: { type: number }
    HypervolumeShare:
      type: number
      description: >-
        With several objectives, a run's share of the hypervolume of the best front that all runs found between them; 0 if
        it is infeasible.

    Warning:
      type: object
      required: [code, message]
      properties: { code: { type: string }, message: { type: string } }
    Warnings: { type: array, items: { $ref: "#/components/schemas/Warning" } }

    Verdict:
      type: object
      description: Whether the problem has a solution.
      required: [status, text, conflict]
      properties:
        status:
          enum: [feasible, infeasible, unknown]
          description: "`feasible` if we saw such a point, and `infeasible` only with a proof."
        text: { type: string }
        conflict:
          type: array
          items: { type: string }
          description: With `infeasible`, the names of the constraints that conflict. The text adds the bounds.

    Metrics:
      type: object
      required: [fsr, rfbx, fvc, iz4, iz25]
      properties:
        fsr: { type: [number, "null"], description: Share of the sample that is feasible. }
        rfbx: { type: [number, "null"], description: Share of steps that cross the feasible boundary. }
        fvc: { type: [number, "null"], description: Spearman correlation of objective and violation. }
        iz4: { type: [number, "null"], description: Share of points in the best fifth of both. }
        iz25: { type: [number, "null"], description: Share of points in the better half of both. }

    Features:
      type: object
      additionalProperties: { $ref: "#/components/schemas/MaybeNumber" }

    Recommendation:
      type: object
      required:
        [
          technique,
          summary,
          ranking,
          confidence,
          rules,
          landscape,
          neighbours,
          recipes,
          warnings,
          selector,
          optimizer,
          model,
        ]
      properties:
        technique: { $ref: "#/components/schemas/TechniqueId" }
        summary: { type: string, description: A sentence or two on why. }
        basis:
          enum: [predicted, measured]
          description: Whether the advice rests on the landscape alone, or on trial runs too.
        verdict:
          $ref: "#/components/schemas/Verdict"
          description: Absent only from a session that ended under version 1.0.
        trials: { $ref: "#/components/schemas/Trials" }
        upgrade: { $ref: "#/components/schemas/Upgrade" }
        feasibleChance:
          type: number
          minimum: 0
          maximum: 1
          description: The chance that a run with the advised technique ends feasible. Absent where we cannot tell.
        ranking:
          type: array
          description: Best first.
          items:
            type: object
            required: [technique, score]
            properties:
              technique: { $ref: "#/components/schemas/TechniqueId" }
              score:
                type: number
                description: The expected score, or with the selector `paper` the chance of success.
        confidence:
          type: number
          minimum: 0
          maximum: 1
          description: >-
            The chance that the advice is within 0.05 of the best score. With the selector `paper`, its chance of
            success on problems like the paper's.
        rules: { type: array, items: { $ref: "#/components/schemas/Rule" } }
        landscape: { $ref: "#/components/schemas/Landscape" }
        bestPoints:
          type: array
          description: >-
            Only for a black box. A few of the best points that the survey evaluated, best first and no two close
            together, to put into the first population of your run.
          items: { $ref: "#/components/schemas/Point" }
        neighbours:
          type: array
          description: The nearest training problems, and what won there.
          items: { $ref: "#/components/schemas/Neighbour" }
        recipes: { type: array, items: { $ref: "#/components/schemas/Recipe" } }
        settings: { type: string, description: The technique and optimiser exactly as we measured them. }
        warnings: { $ref: "#/components/schemas/Warnings" }
        name: { type: string }
        criteria: { $ref: "#/components/schemas/Criteria" }
        selector: { $ref: "#/components/schemas/SelectorId" }
        optimizer: { $ref: "#/components/schemas/OptimizerId" }
        budget:
          { type: integer, description: Absent if neither given nor implied by the number of variables. }
        model: { type: object, required: [id], properties: { id: { type: string } } }

    Trials:
      type: object
      description: The trial runs that were made, each with the planned optimiser and budget. Absent if there were none.
      required: [runs, evaluations, results]
      properties:
        runs: { type: integer }
        evaluations: { type: integer, description: Spent on top of `landscape.evaluations`. }
        results:
          type: array
          description: Best first, and last the one from outside the requested set, if one was tried.
          items:
            type: object
            required: [technique, runs, feasibleRuns, median, best]
            properties:
              technique: { $ref: "#/components/schemas/TechniqueId" }
              runs: { type: integer }
              feasibleRuns: { type: integer }
              median: { $ref: "#/components/schemas/Reached" }
              best: { $ref: "#/components/schemas/Reached" }

    Reached:
      type: object
      description: The values of a run's best point; null if it is undefined. With several objectives, `objective` is null.
      required: [objective, violation]
      properties:
        hypervolume: { $ref: "#/components/schemas/HypervolumeShare" }
        objective: { $ref: "#/components/schemas/MaybeNumber" }
        violation: { $ref: "#/components/schemas/MaybeNumber" }

    Upgrade:
      type: object
      description: A technique outside the requested set that should do clearly better.
      required: [technique, summary]
      properties:
        technique: { $ref: "#/components/schemas/TechniqueId" }
        summary: { type: string }

    RuleCounts:
      type: object
      required: [support, errors]
      properties: { support: { type: integer }, errors: { type: integer } }

    Rule:
      type: object
      description: >-
        The path that this problem took through a C4.5 tree. If its `tree` is `departures`, it names instead what made a
        prediction leave the best general choice.
      required: [text, conditions, support, errors, tree, outcome]
      properties:
        text: { type: string }
        conditions: { type: array, items: { $ref: "#/components/schemas/Condition" } }
        support:
          { type: integer, description: Training instances that meet the conditions and have the outcome. }
        errors: { type: integer, description: Training instances that meet the conditions and do not. }
        real:
          $ref: "#/components/schemas/RuleCounts"
          description: The part of both counts that comes from real models.
        generated:
          $ref: "#/components/schemas/RuleCounts"
          description: The part that comes from generated problems and test functions.
        tree: { type: string, description: The tree's id in `/v1/model`. }
        outcome: { type: string, description: The class that the path ends in. }

    Condition:
      type: object
      required: [feature, operator, threshold, value]
      properties:
        feature: { type: string }
        operator: { enum: ["<=", ">"] }
        threshold: { type: number }
        value: { type: number }

    Neighbour:
      type: object
      required: [id, source, family, distance, best, scores]
      properties:
        id: { type: string }
        source: { type: string }
        family: { type: string }
        distance: { type: number }
        best:
          type: array
          description: What won there; several if they tied.
          items: { $ref: "#/components/schemas/TechniqueId" }
        scores: { type: object, additionalProperties: { type: number } }

    Recipe:
      type: object
      required: [library, fidelity, note, code]
      properties:
        library: { enum: [pymoo, scipy, pagmo, deap, cmaes] }
        fidelity:
          enum: [exact, near]
          description: >-
            `exact` if the program compares solutions as we did, in the same kind of optimiser; otherwise `note` says what differs.
        note: { type: string }
        code:
          type: string
          description: >-
            A whole Python program with your problem. Where we do not have its formulas, or they are too long to print,
            `evaluate` is left to fill in.

    Landscape:
      type: object
      required: [metrics, evaluations]
      properties:
        metrics: { $ref: "#/components/schemas/Metrics" }
        evaluations: { type: integer, description: "Evaluations spent here, rejected neighbours included." }
        points: { type: integer, description: The size of the sample behind the metrics. }
        features: { $ref: "#/components/schemas/Features" }
        constraints: { type: array, items: { $ref: "#/components/schemas/ConstraintReport" } }
        bounds: { type: array, items: { $ref: "#/components/schemas/InferredBound" } }
        table: { $ref: "#/components/schemas/TableReading" }
        sample: { $ref: "#/components/schemas/SamplePlot" }

    ConstraintReport:
      type: object
      description: How often and by how much a constraint was violated, over all evaluated points.
      required: [name, kind, violatedShare, undefinedShare, meanViolation, maxViolation]
      properties:
        name: { type: string }
        kind: { enum: [inequality, equality] }
        violatedShare: { type: number }
        undefinedShare: { type: number }
        meanViolation: { type: number, description: Over the points that violate it. }
        maxViolation: { type: number }

    InferredBound:
      type: object
      required: [variable, side, value, origin]
      properties:
        variable: { type: string }
        side: { enum: [lower, upper] }
        value: { type: number }
        origin: { enum: [constraints, defaultBounds] }

    TableReading:
      type: object
      description: How a table of samples was read.
      required:
        [
          rows,
          objective,
          violation,
          inequalities,
          equalities,
          trueOrFalse,
          variables,
          categories,
          walk,
          ignored,
          maximize,
          feasibleWhen,
        ]
      properties:
        rows: { type: integer }
        sheet: { type: string, description: The sheet of a workbook that was read. }
        objective: { type: string, description: "The first, if there are several." }
        criteria: { $ref: "#/components/schemas/Criteria" }
        violation: { type: [string, "null"] }
        inequalities: { type: array, items: { type: string } }
        equalities: { type: array, items: { type: string } }
        trueOrFalse:
          type: array
          items: { type: string }
          description: The constraints that say only whether they hold.
        variables: { type: array, items: { type: string } }
        categories: { type: array, items: { type: string }, description: The variables that are categorical. }
        walk: { type: [string, "null"] }
        ignored: { type: array, items: { type: string } }
        maximize: { type: boolean }
        feasibleWhen: { enum: [nonpositive, nonnegative] }

    SamplePlot:
      type: object
      description: Up to 2000 defined points of the sample, with objectives in the problem's own direction.
      required: [objective, violation, maximize, zones]
      properties:
        objective: { type: array, items: { type: number } }
        violation: { type: array, items: { type: number } }
        maximize: { type: boolean }
        others:
          type: object
          description: Up to 2000 other points of the survey, which the five metrics do not count.
          required: [objective, violation]
          properties:
            objective: { type: array, items: { type: number } }
            violation: { type: array, items: { type: number } }
        zones:
          type: array
          description: A point is in a zone when it is strictly better than both of its edges.
          items:
            type: object
            required: [metric, objective, violation]
            properties:
              metric: { type: string }
              objective: { $ref: "#/components/schemas/MaybeNumber" }
              violation: { $ref: "#/components/schemas/MaybeNumber" }

    Evaluation:
      type: object
      required: [variables, constraints, results, warnings]
      properties:
        variables: { type: array, items: { type: string }, description: The order of a point's values. }
        criteria: { $ref: "#/components/schemas/Criteria" }
        constraints:
          type: array
          description: Each holds when its value lies between these bounds; null is no bound.
          items:
            type: object
            required: [name, lower, upper]
            properties:
              name: { type: string }
              lower: { $ref: "#/components/schemas/MaybeNumber" }
              upper: { $ref: "#/components/schemas/MaybeNumber" }
        results:
          type: array
          items:
            type: object
            description: Null stands for an undefined value.
            required: [objective, violation, feasible, constraints, violations]
            properties:
              objective: { $ref: "#/components/schemas/MaybeNumber" }
              violation: { $ref: "#/components/schemas/MaybeNumber" }
              objectives:
                type: array
                description: All of them, if there are several; `objective` is then the first.
                items: { $ref: "#/components/schemas/MaybeNumber" }
              feasible: { type: boolean }
              constraints: { type: array, items: { $ref: "#/components/schemas/MaybeNumber" } }
              violations: { type: array, items: { $ref: "#/components/schemas/MaybeNumber" } }
        warnings: { $ref: "#/components/schemas/Warnings" }

    TechniqueResult:
      type: object
      required: [technique, score, rank, final]
      properties:
        technique: { $ref: "#/components/schemas/TechniqueId" }
        score:
          {
            type: number,
            description: "How often its runs' best points beat those of the others, a tie as half.",
          }
        rank: { type: integer, description: By score. }
        final:
          type: object
          description: The paper's statistics and verdicts, on the best member of each final population.
          required: [successRate, meanObjective, meanViolation, rank, success]
          properties:
            successRate: { type: number }
            meanObjective: { $ref: "#/components/schemas/MaybeNumber" }
            meanViolation: { $ref: "#/components/schemas/MaybeNumber" }
            rank: { type: integer }
            success: { type: boolean }

    FailedConstraints:
      type: object
      description: The constraints that an infeasible point fails.
      required: [count, worst]
      properties:
        count: { type: integer }
        worst:
          type: array
          description: Up to ten, each with the distance from its bounds, the farthest first.
          items:
            type: object
            required: [name, violation]
            properties: { name: { type: string }, violation: { type: number } }

    Versions:
      type: object
      description: Of the optimiser and each technique. Under another version, the same seed gives other runs.
      required: [optimizer, techniques]
      properties:
        optimizer: { type: integer }
        techniques: { type: object, additionalProperties: { type: integer } }

    NamedPoint:
      type: [object, "null"]
      description: A point by variable name, with a matrix as a list of rows.
      additionalProperties:
        anyOf:
          [
            { type: [number, string, "null"] },
            { type: array, items: { type: [number, string, "null", array], items: {} } },
          ]

    ComparisonResult:
      allOf:
        - $ref: "#/components/schemas/TechniqueResult"
        - type: object
          required: [bestEver, best, solution, convergence]
          properties:
            bestEver:
              type: object
              description: Statistics on the best point that each run ever saw, which the score judges too.
              required: [runs, feasibleRuns, medianObjective, medianViolation]
              properties:
                runs: { type: integer }
                feasibleRuns: { type: integer }
                medianObjective:
                  { type: [number, "null"], description: The median run's; null if it is infeasible. }
                medianViolation:
                  { type: [number, "null"], description: The median run's; null if it is undefined. }
                medianHypervolume: { $ref: "#/components/schemas/HypervolumeShare" }
            medianFront:
              type: array
              description: With several objectives, the front of the median run; empty if that is infeasible.
              items: { $ref: "#/components/schemas/ObjectiveValues" }
            best:
              type: object
              description: The values of `solution`.
              required: [objective, violation, feasible]
              properties:
                objective: { $ref: "#/components/schemas/MaybeNumber" }
                violation: { $ref: "#/components/schemas/MaybeNumber" }
                feasible: { type: boolean }
                objectives: { $ref: "#/components/schemas/ObjectiveValues" }
                hypervolume: { $ref: "#/components/schemas/HypervolumeShare" }
                failed: { $ref: "#/components/schemas/FailedConstraints" }
            solution:
              $ref: "#/components/schemas/NamedPoint"
              description: The best point of any run, or a balanced member of the best run's front; null if every point was undefined.
            convergence:
              type: array
              description: The median run's best point so far. With several objectives, `objective` is null.
              items:
                type: object
                required: [evaluations, objective, violation, feasibleShare]
                properties:
                  evaluations: { type: integer }
                  objective: { $ref: "#/components/schemas/MaybeNumber" }
                  violation: { $ref: "#/components/schemas/MaybeNumber" }
                  feasibleShare: { type: number }

    ComparisonOutcome:
      type: object
      required:
        [
          status,
          progress,
          name,
          techniques,
          versions,
          runs,
          budget,
          optimizer,
          seed,
          maximize,
          results,
          differences,
          advice,
          verdict,
          bounds,
          warnings,
        ]
      properties:
        status: { enum: [queued, running, done, failed, cancelled] }
        progress: { type: number, minimum: 0, maximum: 1 }
        error: { type: string }
        summary:
          {
            type: string,
            description: "What the results show, in a few sentences; absent until there are any.",
          }
        name: { type: string }
        techniques: { type: array, items: { $ref: "#/components/schemas/TechniqueId" } }
        versions: { $ref: "#/components/schemas/Versions" }
        runs: { type: integer }
        budget: { type: integer }
        optimizer: { $ref: "#/components/schemas/OptimizerId" }
        seed: { type: integer }
        maximize: { type: boolean }
        criteria: { $ref: "#/components/schemas/Criteria" }
        results:
          type: array
          description: Best first, from the runs that every technique has finished.
          items: { $ref: "#/components/schemas/ComparisonResult" }
        differences:
          type: array
          description: Mann–Whitney tests of each pair, with Holm's correction.
          items:
            type: object
            required: [better, worse, winRate, pValue, significant]
            properties:
              better: { $ref: "#/components/schemas/TechniqueId" }
              worse: { $ref: "#/components/schemas/TechniqueId" }
              winRate: { type: number }
              pValue: { type: number }
              significant: { type: boolean, description: At the 5% level. }
        advice:
          type: object
          description: >-
            What was recommended among these techniques before the runs, and how it fared.
          required: [technique, confidence, ranking]
          properties:
            technique: { $ref: "#/components/schemas/TechniqueId" }
            confidence: { type: number }
            ranking: { $ref: "#/components/schemas/Recommendation/properties/ranking" }
            rank: { type: integer }
            regret: { type: number }
            text: { type: string }
        verdict: { $ref: "#/components/schemas/Verdict" }
        bounds: { type: array, items: { $ref: "#/components/schemas/InferredBound" } }
        warnings: { $ref: "#/components/schemas/Warnings" }

    Comparison:
      allOf:
        - $ref: "#/components/schemas/ComparisonOutcome"
        - type: object
          required: [id, expiresAt]
          properties: { id: { type: string }, expiresAt: { type: string } }

    SolveMethod:
      type: object
      description: What was used. The fields after `text` describe a search, and are absent with HiGHS.
      required: [solver, provedOptimal, text]
      properties:
        solver: { enum: [search, highs] }
        provedOptimal:
          {
            type: boolean,
            description: "Only HiGHS can prove it. Of a front: no feasible point dominates any member.",
          }
        text: { type: string }
        strategy:
          enum: [model-based]
          description: Present if each point came from models of the results so far. The fields below are then absent.
        optimizer: { $ref: "#/components/schemas/OptimizerId" }
        technique: { $ref: "#/components/schemas/TechniqueId" }
        techniqueFrom: { enum: [request, survey, default] }
        restarts: { type: integer }
        spent:
          type: object
          description: The evaluations of each stage.
          required: [survey, evolution, polish]
          properties: { survey: { type: integer }, evolution: { type: integer }, polish: { type: integer } }
        foundBy:
          {
            enum: [survey, evolution, polish],
            description: The stage that found the point; absent for a front.,
          }

    ConstraintValue:
      type: object
      description: A constraint holds when its value lies between its bounds; null is no bound, or an undefined value.
      required: [name, value, lower, upper, slack]
      properties:
        name: { type: string }
        value: { $ref: "#/components/schemas/MaybeNumber" }
        lower: { $ref: "#/components/schemas/MaybeNumber" }
        upper: { $ref: "#/components/schemas/MaybeNumber" }
        slack:
          type: [number, "null"]
          description: The distance to the nearer bound; negative if it is missed, and 0 for an equality that holds.

    FrontPoint:
      type: object
      required: [solution, objectives]
      properties:
        solution: { $ref: "#/components/schemas/NamedPoint" }
        objectives: { $ref: "#/components/schemas/ObjectiveValues" }

    SolveResult:
      type: object
      description: >-
        The best point, with its values in the problem as it was written. With several objectives it is a balanced member
        of `front`, and `objective` and `maximize` are those of the first.
      required:
        [
          name,
          solution,
          objective,
          maximize,
          violation,
          feasible,
          constraints,
          evaluations,
          budget,
          seed,
          complete,
          method,
          verdict,
          bounds,
          warnings,
        ]
      properties:
        name: { type: string }
        solution:
          $ref: "#/components/schemas/NamedPoint"
          description: By variable name; null if no defined point was seen.
        objective: { type: [number, "null"], description: In the problem's own direction. }
        maximize: { type: boolean }
        criteria: { $ref: "#/components/schemas/Criteria" }
        objectives: { $ref: "#/components/schemas/ObjectiveValues" }
        front:
          type: array
          description: >-
            With several objectives, up to 200 feasible and non-dominated points, from the best in the first objective to
            the worst. A report of progress has a spread of 20 at most.
          items: { $ref: "#/components/schemas/FrontPoint" }
        violation: { type: [number, "null"], description: The mean over the constraints. }
        feasible: { type: boolean }
        constraints: { type: array, items: { $ref: "#/components/schemas/ConstraintValue" } }
        evaluations: { type: integer }
        budget: { type: integer }
        seed: { type: integer }
        complete: { type: boolean, description: "False while the work goes on, or if it was stopped." }
        method: { $ref: "#/components/schemas/SolveMethod" }
        standardErrors:
          type: object
          description: Present if the values are noisy. Those reported are then means, and these are their errors.
          required: [objectives, constraints]
          properties:
            objectives: { type: array, items: { $ref: "#/components/schemas/MaybeNumber" } }
            constraints: { type: array, items: { $ref: "#/components/schemas/MaybeNumber" } }
        history:
          type: array
          description: >-
            Up to 200 of the evaluations at which a search found a better point, by the first objective and as the values
            were seen. Absent from reports of progress.
          items:
            type: object
            required: [evaluations, objective, violation]
            properties:
              { evaluations: { type: integer }, objective: { type: number }, violation: { type: number } }
        verdict: { $ref: "#/components/schemas/Verdict" }
        bounds: { type: array, items: { $ref: "#/components/schemas/InferredBound" } }
        warnings: { $ref: "#/components/schemas/Warnings" }

    Solution:
      type: object
      required: [id, expiresAt, status, progress]
      properties:
        id: { type: string }
        expiresAt: { type: string }
        status: { enum: [queued, running, done, failed, cancelled] }
        progress: { type: number, minimum: 0, maximum: 1 }
        error: { type: string }
        result:
          $ref: "#/components/schemas/SolveResult"
          description: The best so far, whatever the status; absent until the work has begun.

    Session:
      type: object
      description: Has either `batch` and `points`, or `recommendation`, or with the goal `solve` a `result`.
      required: [id, expiresAt]
      properties:
        id: { type: string }
        expiresAt: { type: string, description: Each new batch puts this off. }
        batch: { type: integer, description: How many requests have told results. }
        points:
          type: array
          description: All the points that wait for a result, with the newest last.
          items: { $ref: "#/components/schemas/Point" }
        progress: { type: number, description: "While solving, the share of the budget that is spent." }
        best:
          $ref: "#/components/schemas/SolveResult"
          description: While solving, the result from the batches so far.
        recommendation: { $ref: "#/components/schemas/Recommendation" }
        result: { $ref: "#/components/schemas/SolveResult" }

    Technique:
      type: object
      required: [id, name, description]
      properties:
        id: { $ref: "#/components/schemas/TechniqueId" }
        name: { type: string }
        description: { type: string }

    Benchmark:
      type: object
      required: [id, source, family, optimizer, variables, constraints, credit, metrics]
      properties:
        id: { type: string }
        source: { type: string }
        family: { type: string }
        optimizer: { $ref: "#/components/schemas/OptimizerId" }
        variables: { type: integer }
        constraints: { type: integer }
        credit: { type: string }
        metrics: { $ref: "#/components/schemas/Metrics" }

    BenchmarkDetail:
      allOf:
        - $ref: "#/components/schemas/Benchmark"
        - type: object
          required: [budgets]
          properties:
            budgets:
              type: array
              items:
                type: object
                required: [budget, runs, results]
                properties:
                  budget: { type: integer }
                  runs: { type: integer }
                  results:
                    type: array
                    description: Objectives are minimised here; a maximised one is negated.
                    items: { $ref: "#/components/schemas/TechniqueResult" }

    TreeNode:
      type: object
      required: [counts, label]
      properties:
        counts: { type: array, items: { type: number }, description: Training instances of each class. }
        label: { type: string }
        split:
          type: object
          required: [feature, threshold, atMost, above]
          properties:
            feature: { type: string }
            threshold: { type: number }
            atMost: { $ref: "#/components/schemas/TreeNode" }
            above: { $ref: "#/components/schemas/TreeNode" }

    RuleTree:
      type: object
      required: [id, title, selector, instances, accuracy, classes, root]
      properties:
        id: { type: string }
        title: { type: string }
        selector: { $ref: "#/components/schemas/SelectorId" }
        instances: { type: integer }
        accuracy: { type: number, description: Cross-validated. }
        classes: { type: array, items: { type: string } }
        root: { $ref: "#/components/schemas/TreeNode" }

    Estimate:
      type: object
      description: A value with its 95% bootstrap interval over families.
      required: [value, low, high]
      properties:
        value: { $ref: "#/components/schemas/MaybeNumber" }
        low: { $ref: "#/components/schemas/MaybeNumber" }
        high: { $ref: "#/components/schemas/MaybeNumber" }

    Calibration:
      type: array
      description: Stated chances, grouped by their size, beside how often they came true.
      items:
        type: object
        required: [confidence, observed, cases]
        properties: { confidence: { type: number }, observed: { type: number }, cases: { type: integer } }

    ModelEvaluation:
      type: object
      description: Cross-validation with whole families held out.
      required: [folds, groups, calibration, ruleAgreement, treeAgreement]
      properties:
        folds: { type: integer }
        groups:
          type: array
          items:
            type: object
            required: [group, effort, instances, families, bestConstant, selectors]
            properties:
              group: { type: string, description: A source of problems. }
              optimizer: { $ref: "#/components/schemas/OptimizerId" }
              techniques: { enum: [paper, all], description: The set that was chosen from. }
              effort:
                {
                  type: number,
                  description: Evaluations per variable for DE; the GA's budget is 25 times this.,
                }
              instances: { type: integer }
              families: { type: integer }
              bestConstant: { $ref: "#/components/schemas/TechniqueId" }
              selectors:
                type: array
                items:
                  type: object
                  required: [selector, regret, gapClosed]
                  properties:
                    selector: { type: string }
                    regret: { $ref: "#/components/schemas/Estimate" }
                    gapClosed: { $ref: "#/components/schemas/Estimate" }
        calibration:
          $ref: "#/components/schemas/Calibration"
          description: Of the confidence in held-out predictions.
        trialCalibration:
          $ref: "#/components/schemas/Calibration"
          description: Of the confidence in held-out advice that trials measured.
        feasibleCalibration:
          $ref: "#/components/schemas/Calibration"
          description: Of the predicted chance of ending feasible, against the share of runs that did.
        ruleAgreement: { type: number, description: The share of held-out advice that a rule supports. }
        treeAgreement: { type: number, description: How often one C4.5 tree alone gives the same advice. }

    ModelSummary:
      type: object
      required: [id, createdAt, instances, runs, sources, features, trees]
      properties:
        id: { type: string }
        createdAt: { type: string }
        instances: { type: integer }
        runs: { type: integer }
        sources:
          type: array
          items:
            type: object
            required: [source, instances, families]
            properties:
              { source: { type: string }, instances: { type: integer }, families: { type: integer } }
        features:
          type: array
          items:
            type: object
            required: [id, label, deciles]
            properties:
              id: { type: string }
              label: { type: string }
              deciles:
                type: array
                description: Of the training instances, from least to greatest; empty if none had the feature.
                items: { type: number }
        trees: { type: array, items: { $ref: "#/components/schemas/RuleTree" } }
        evaluation: { $ref: "#/components/schemas/ModelEvaluation" }
