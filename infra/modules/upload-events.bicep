// Delivery to a queue needs no deployed code, and no key.

param topicName string
param storageName string
param deadLettersId string
param deadLettersContainer string

resource storage 'Microsoft.Storage/storageAccounts@2025-06-01' existing = { name: storageName }
resource topic 'Microsoft.EventGrid/systemTopics@2025-02-15' existing = { name: topicName }

// Event Grid checks its roles at this moment, and a new role can take ten minutes to work.
@retryOn(['Managed Identity Authorization Error'], 30)
resource uploads 'Microsoft.EventGrid/systemTopics/eventSubscriptions@2025-02-15' = {
  parent: topic
  name: 'uploads'
  properties: {
    eventDeliverySchema: 'EventGridSchema'
    filter: {
      // File transfer programs rename a file when it is whole.
      includedEventTypes: ['Microsoft.Storage.BlobCreated', 'Microsoft.Storage.BlobRenamed']
      subjectBeginsWith: '/blobServices/default/containers/inbox/blobs/'
      // Data Lake and SFTP also announce a file before it is whole.
      advancedFilters: [
        { operatorType: 'StringNotIn', key: 'data.api', values: ['CreateFile', 'SftpCreate', 'SftpWrite'] }
      ]
    }
    deliveryWithResourceIdentity: {
      identity: { type: 'SystemAssigned' }
      destination: {
        endpointType: 'StorageQueue'
        properties: { resourceId: storage.id, queueName: 'uploads' }
      }
    }
    // The app admits a dead letter at once, so there is no gain in Event Grid's trying for a day.
    retryPolicy: { maxDeliveryAttempts: 4, eventTimeToLiveInMinutes: 10 }
    deadLetterWithResourceIdentity: {
      identity: { type: 'SystemAssigned' }
      deadLetterDestination: {
        endpointType: 'StorageBlob'
        properties: { resourceId: deadLettersId, blobContainerName: deadLettersContainer }
      }
    }
  }
}
