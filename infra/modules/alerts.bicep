param suffix string
param location string
param tags object
param email string
param failedPercent int
param insightsId string
param topicId string

// The app logs one JSON object a line.
var entries = 'traces | where message startswith "{" | extend entry = parse_json(message)'

// Some files are always bad. One or two of them in a quiet hour are no trend.
var failureRate = 'summarize total = count(), failed = countif(tostring(entry.outcome) != "succeeded") | project failedPercent = iff(failed >= 3, 100.0 * failed / total, 0.0)'

var logAlerts = [
  {
    name: 'calls-failing'
    description: 'More than ${failedPercent}% of the last hour\'s calls, and at least three, ended failed or partial.'
    windowSize: 'PT1H'
    criterion: {
      query: '${entries} | where entry.event == "call.finished" | ${failureRate}'
      timeAggregation: 'Maximum'
      metricMeasureColumn: 'failedPercent'
      operator: 'GreaterThan'
      threshold: failedPercent
    }
  }
  {
    name: 'backlog'
    description: 'A call has been open for more than six hours.'
    windowSize: 'PT15M'
    criterion: {
      query: '${entries} | where entry.event == "sweep.backlog" and toint(entry.oldestSeconds) > 21600'
      timeAggregation: 'Count'
      operator: 'GreaterThan'
      threshold: 0
    }
  }
  {
    name: 'sweep-silent'
    description: 'The sweep has not run for 15 minutes, so the app is down or cannot reach storage.'
    windowSize: 'PT15M'
    criterion: {
      query: '${entries} | where entry.event == "sweep.backlog"'
      timeAggregation: 'Count'
      operator: 'LessThan'
      threshold: 1
    }
  }
]

resource people 'Microsoft.Insights/actionGroups@2023-01-01' = {
  name: 'ag-${suffix}'
  location: 'global'
  tags: tags
  properties: {
    enabled: true
    groupShortName: 'aftercall'
    emailReceivers: empty(email) ? [] : [{ name: 'operator', emailAddress: email, useCommonAlertSchema: true }]
  }
}

resource logRules 'Microsoft.Insights/scheduledQueryRules@2023-12-01' = [
  for alert in logAlerts: {
    name: '${alert.name}-${suffix}'
    location: location
    tags: tags
    properties: {
      description: alert.description
      enabled: true
      severity: 2
      scopes: [insightsId]
      evaluationFrequency: 'PT15M'
      windowSize: alert.windowSize
      autoMitigate: true
      // A new workspace has no traces table until the app first logs.
      skipQueryValidation: true
      criteria: { allOf: [alert.criterion] }
      actions: { actionGroups: [people.id] }
    }
  }
]

resource deadLetters 'Microsoft.Insights/metricAlerts@2018-03-01' = {
  name: 'dead-letters-${suffix}'
  location: 'global'
  tags: tags
  properties: {
    description: 'Event Grid gave up on an upload event. The sweep admits the upload within minutes.'
    enabled: true
    severity: 2
    scopes: [topicId]
    evaluationFrequency: 'PT15M'
    windowSize: 'PT15M'
    criteria: {
      'odata.type': 'Microsoft.Azure.Monitor.SingleResourceMultipleMetricCriteria'
      allOf: [
        {
          name: 'any'
          criterionType: 'StaticThresholdCriterion'
          metricName: 'DeadLetteredCount'
          timeAggregation: 'Total'
          operator: 'GreaterThan'
          threshold: 0
        }
      ]
    }
    actions: [{ actionGroupId: people.id }]
  }
}
