targetScope = 'subscription'

@description('Names the resource group, and tags all that is in it.')
@minLength(1)
@maxLength(64)
param environmentName string

@description('A region with Flex Consumption, Speech and Language.')
param location string

@description('Who may upload to the inbox and read the results. Empty for nobody.')
param operatorId string = ''

@description('"new", "none", or the resource id of a Speech account that has a custom subdomain.')
param speechAccount string = 'new'

@description('"new", "none", or the resource id of a Language account that has a custom subdomain. A subscription\'s first must be made in the portal, where its terms are accepted.')
param languageAccount string = 'new'

@description('The region of a new Language account, if not the app\'s. Only some have conversation summarization.')
param languageLocation string = ''

@description('Storage deletes uploads this many days after their last change. 0 keeps them.')
@minValue(0)
param inboxDays int = 0

@description('Results are deleted after this many days. 0 keeps them.')
@minValue(0)
param resultDays int = 0

@description('A hierarchical namespace, which Data Lake and SFTP uploads need. It cannot be turned off later.')
param dataLake bool = false

@description('Keep orchestrations in a Durable Task Scheduler instead of the storage account.')
param useScheduler bool = false

@description('Where alerts are sent. Empty shows them only in the portal.')
param alertEmail string = ''

@description('Alert when more than this share of an hour\'s calls end failed or partial.')
@minValue(0)
@maxValue(99)
param alertFailedPercent int = 10

@description('Further settings of the app. Give a secret as a Key Vault reference.')
param appSettings object = {}

var suffix = uniqueString(subscription().id, environmentName, location)
var tags = { 'azd-env-name': environmentName }

resource group 'Microsoft.Resources/resourceGroups@2025-04-01' = {
  name: 'rg-${environmentName}'
  location: location
  tags: tags
}

module identity 'modules/identity.bicep' = {
  scope: group
  params: { name: 'id-${suffix}', location: location, tags: tags }
}

module storage 'modules/storage.bicep' = {
  scope: group
  params: {
    name: 'st${suffix}'
    location: location
    tags: tags
    dataLake: dataLake
    inboxDays: inboxDays
    resultDays: resultDays
    appPrincipalId: identity.outputs.principalId
    operatorId: operatorId
  }
}

module events 'modules/upload-topic.bicep' = {
  scope: group
  params: { name: 'evgt-${suffix}', location: location, tags: tags, storageName: storage.outputs.name }
}

module deadLetters 'modules/dead-letters.bicep' = {
  scope: group
  params: {
    name: 'stdl${suffix}'
    location: location
    tags: tags
    topicPrincipalId: events.outputs.principalId
    appPrincipalId: identity.outputs.principalId
  }
}

module monitoring 'modules/monitoring.bicep' = {
  scope: group
  params: { suffix: suffix, location: location, tags: tags, appPrincipalId: identity.outputs.principalId }
}

module alerts 'modules/alerts.bicep' = {
  scope: group
  params: {
    suffix: suffix
    location: location
    tags: tags
    email: alertEmail
    failedPercent: alertFailedPercent
    insightsId: monitoring.outputs.insightsId
    topicId: events.outputs.id
  }
}

module speech 'modules/ai-service.bicep' = if (speechAccount != 'none') {
  scope: group
  params: {
    account: speechAccount
    newName: 'speech-${suffix}'
    kind: 'SpeechServices'
    sku: 'S0'
    roleId: 'f2dc8367-1007-4938-bd23-fe263f013447' // Cognitive Services Speech User
    location: location
    tags: tags
    appPrincipalId: identity.outputs.principalId
  }
}

module language 'modules/ai-service.bicep' = if (languageAccount != 'none') {
  scope: group
  params: {
    account: languageAccount
    newName: 'language-${suffix}'
    kind: 'TextAnalytics'
    sku: 'S'
    roleId: '7628b7b8-a8b2-4cdc-b46f-e9b35248918e' // Cognitive Services Language Reader
    location: empty(languageLocation) ? location : languageLocation
    tags: tags
    appPrincipalId: identity.outputs.principalId
  }
}

module scheduler 'modules/scheduler.bicep' = if (useScheduler) {
  scope: group
  params: { name: 'dts-${suffix}', location: location, tags: tags, appPrincipalId: identity.outputs.principalId }
}

module app 'modules/function-app.bicep' = {
  scope: group
  params: {
    suffix: suffix
    location: location
    tags: tags
    identityName: identity.outputs.name
    storageName: storage.outputs.name
    insightsName: monitoring.outputs.insightsName
    speechEndpoint: speech.?outputs.endpoint ?? ''
    languageEndpoint: language.?outputs.endpoint ?? ''
    schedulerEndpoint: scheduler.?outputs.endpoint ?? ''
    deadLettersUrl: deadLetters.outputs.containerUrl
    resultDays: resultDays
    appSettings: appSettings
  }
}

// Last of all, so that Event Grid's roles have had the longest time to take effect.
module subscribe 'modules/upload-events.bicep' = {
  scope: group
  dependsOn: [app]
  params: {
    topicName: events.outputs.name
    storageName: storage.outputs.name
    deadLettersId: deadLetters.outputs.id
    deadLettersContainer: deadLetters.outputs.containerName
  }
}

output AZURE_RESOURCE_GROUP string = group.name
output STORAGE_ACCOUNT string = storage.outputs.name
output FUNCTION_APP string = app.outputs.name
output REVIEW_PAGE string = 'https://${app.outputs.hostName}/api/review/'
